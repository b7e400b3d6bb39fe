bidwright_test(export_test
    SOURCES
        exports_test.cpp
        report_tables_test.cpp
        requote_forms_test.cpp
        table_test.cpp
    LIBRARIES bidwright_io PkgConfig::LIBZIP GTest::gmock_main)
