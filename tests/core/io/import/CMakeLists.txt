bidwright_test(import_test
    SOURCES
        caveats_test.cpp
        checks_test.cpp
        criteria_import_test.cpp
        evidence_test.cpp
        folders_test.cpp
        layouts_test.cpp
        odoo_test.cpp
        public_bids_test.cpp
        random_layouts_test.cpp
        terms_test.cpp
        values_test.cpp
    LIBRARIES bidwright_io PkgConfig::LIBZIP GTest::gmock_main)
