bidwright_test(examples_test
    SOURCES examples_test.cpp
    LIBRARIES bidwright_io bidwright_sourcing GTest::gmock_main)
