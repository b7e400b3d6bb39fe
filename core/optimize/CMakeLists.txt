bidwright_library(bidwright_optimize
    checker.cpp
    conditions.cpp
    parameters.cpp
    partial.cpp
    problem.cpp
    run.cpp
    solve.cpp
    hybrid/hybrid.cpp
    hybrid/instance.cpp
    hybrid/local_search.cpp
    hybrid/prices.cpp)
target_link_libraries(bidwright_optimize PUBLIC Threads::Threads)
