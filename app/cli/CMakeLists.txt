find_package(CLI11 REQUIRED)

add_executable(bidwright-cli
    command.cpp
    compete.cpp
    console.cpp
    experiment.cpp
    experiment_flags.cpp
    input_flags.cpp
    main.cpp
    man_page.cpp
    matching.cpp
    output_flags.cpp
    prepare.cpp
    solve.cpp
    solver_flags.cpp)
bidwright_source_target(bidwright-cli)
target_link_libraries(bidwright-cli PRIVATE bidwright_io CLI11::CLI11)
add_custom_command(TARGET bidwright-cli POST_BUILD
    COMMAND bidwright-cli --man-page > ${PROJECT_BINARY_DIR}/bidwright-cli.1
    BYPRODUCTS ${PROJECT_BINARY_DIR}/bidwright-cli.1)
