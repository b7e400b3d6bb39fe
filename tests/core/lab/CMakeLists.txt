bidwright_test(lab_test
    SOURCES
        instances_test.cpp
        plot_test.cpp
        results_test.cpp
        statistics_test.cpp
        study_test.cpp
    LIBRARIES bidwright_lab GTest::gmock_main)
