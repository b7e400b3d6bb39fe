bidwright_test(project_file_test
    SOURCES project_file_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
