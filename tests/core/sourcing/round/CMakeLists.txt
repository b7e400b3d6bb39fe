bidwright_test(round_test
    SOURCES
        closing_test.cpp
        criteria_round_test.cpp
        messages_test.cpp
        requote_test.cpp
        round_test.cpp
        routine_test.cpp
    LIBRARIES bidwright_sourcing GTest::gmock_main)
