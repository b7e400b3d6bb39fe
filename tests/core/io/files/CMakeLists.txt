bidwright_test(files_test
    SOURCES
        files_test.cpp
        writers_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
