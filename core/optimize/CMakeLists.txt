bidwright_library(bidwright_optimize
    checker.cpp
    conditions.cpp
    parameters.cpp
    problem.cpp
    run.cpp)
target_link_libraries(bidwright_optimize PUBLIC Threads::Threads)
