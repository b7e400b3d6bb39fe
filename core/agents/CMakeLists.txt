bidwright_library(bidwright_agents
    acl_text.cpp
    agent.cpp
    directory_agent.cpp
    expression.cpp
    message.cpp
    outcome.cpp
    seller_agent.cpp
    supplier_agent.cpp
    transport.cpp)
target_link_libraries(bidwright_agents PUBLIC bidwright_domain)
