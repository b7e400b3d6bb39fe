bidwright_library(bidwright_sourcing
    closing.cpp
    deliveries.cpp
    negotiation.cpp
    round.cpp)
target_link_libraries(bidwright_sourcing PUBLIC bidwright_agents bidwright_optimize)
