add_test(NAME experiment_command_test
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/experiment_test.sh $<TARGET_FILE_DIR:bidwright-cli>)
set_tests_properties(experiment_command_test PROPERTIES TIMEOUT 900)
