bidwright_test(programs_test
    SOURCES
        programs_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
