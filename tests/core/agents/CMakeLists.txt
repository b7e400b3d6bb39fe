bidwright_test(agents_test
    SOURCES
        acl_text_test.cpp
        directory_test.cpp
        state_machines_test.cpp
        transport_test.cpp
    LIBRARIES bidwright_agents GTest::gmock_main)
