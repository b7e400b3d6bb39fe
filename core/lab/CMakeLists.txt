find_package(Boost REQUIRED)

bidwright_library(bidwright_lab
    charts.cpp
    definition.cpp
    instances.cpp
    plot.cpp
    results.cpp
    runner.cpp
    statistics.cpp
    study.cpp
    table_one.cpp)
target_link_libraries(bidwright_lab
    PUBLIC bidwright_domain bidwright_optimize
    PRIVATE $<BUILD_INTERFACE:Boost::headers>)
