bidwright_test(hybrid_test
    SOURCES
        solve_test.cpp
    LIBRARIES bidwright_optimize GTest::gmock_main)
