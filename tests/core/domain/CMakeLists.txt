bidwright_test(domain_test
    SOURCES
        decimal_test.cpp
    LIBRARIES bidwright_domain GTest::gmock_main)
