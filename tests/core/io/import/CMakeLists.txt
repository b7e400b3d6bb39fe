bidwright_test(import_test
    SOURCES
        folders_test.cpp
        layouts_test.cpp
        public_bids_test.cpp
        values_test.cpp
    LIBRARIES bidwright_io PkgConfig::LIBZIP GTest::gmock_main)
