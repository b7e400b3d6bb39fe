bidwright_test(domain_test
    SOURCES
        catalogue_test.cpp
        criteria_test.cpp
        decimal_test.cpp
        edits_test.cpp
        pricer_test.cpp
        rules_test.cpp
        supplier_record_test.cpp
        text_test.cpp
        units_test.cpp
        validation_test.cpp
        verdicts_test.cpp
    LIBRARIES bidwright_domain GTest::gmock_main)
