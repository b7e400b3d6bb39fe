bidwright_test(cli_test
    SOURCES
        agent_test.cpp
        better_prices_test.cpp
        cases_test.cpp
        compete_test.cpp
        matching_test.cpp
        solve_test.cpp
        spreadsheets_test.cpp
    LIBRARIES bidwright_io Qt6::Core GTest::gmock_main)
add_dependencies(cli_test bidwright-cli)
set_property(TEST cli_test APPEND PROPERTY ENVIRONMENT BIDWRIGHT_CLI=$<TARGET_FILE:bidwright-cli>)
