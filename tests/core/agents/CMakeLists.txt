bidwright_test(agents_test
    SOURCES
        acl_reader_test.cpp
        acl_text_test.cpp
        directory_test.cpp
        round_trip_test.cpp
        state_machines_test.cpp
        transport_test.cpp
    LIBRARIES bidwright_agents GTest::gmock_main)
