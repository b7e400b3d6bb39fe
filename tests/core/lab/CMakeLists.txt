bidwright_test(lab_test
    SOURCES
        instances_test.cpp
    LIBRARIES bidwright_lab GTest::gmock_main)
