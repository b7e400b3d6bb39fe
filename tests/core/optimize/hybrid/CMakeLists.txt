bidwright_test(hybrid_test
    SOURCES
        hybrid_test.cpp
        proof_test.cpp
        rebuild_test.cpp
        solve_test.cpp
    LIBRARIES bidwright_lab GTest::gmock_main)
