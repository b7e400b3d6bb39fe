bidwright_test(benchmark_file_test
    SOURCES benchmark_file_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
