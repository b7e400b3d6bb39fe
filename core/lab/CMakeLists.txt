bidwright_library(bidwright_lab
    instances.cpp
    plot.cpp)
target_link_libraries(bidwright_lab PUBLIC bidwright_domain bidwright_optimize)
