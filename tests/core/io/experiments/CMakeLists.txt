bidwright_test(experiments_test
    SOURCES experiments_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
