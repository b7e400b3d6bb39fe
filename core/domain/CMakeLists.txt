bidwright_library(bidwright_domain
    catalogue.cpp
    decimal.cpp
    edits.cpp
    exchange_rates.cpp
    input_error.cpp
    limits.cpp
    project.cpp
    rules.cpp
    text.cpp
    validation.cpp
    verdicts.cpp)
target_link_libraries(bidwright_domain PRIVATE ICU::uc)
