bidwright_test(optimize_test
    SOURCES
        run_test.cpp
    LIBRARIES bidwright_optimize GTest::gmock_main)
