bidwright_test(allocation_test
    SOURCES
        allocation_test.cpp
        choice_test.cpp
        diagnosis_test.cpp
        exhaustive_award.cpp
        exhaustive_purchase.cpp
        exhaustive_ways.cpp
        price_to_win_test.cpp
        random_tenders.cpp
        random_tenders_test.cpp
        scenarios_test.cpp
        terms_test.cpp
    LIBRARIES bidwright_sourcing GTest::gmock_main)
