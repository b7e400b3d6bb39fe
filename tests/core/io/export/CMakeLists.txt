bidwright_test(export_test
    SOURCES
        exports_test.cpp
        table_test.cpp
    LIBRARIES bidwright_io GTest::gmock_main)
