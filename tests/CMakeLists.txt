set(BIDWRIGHT_DATA_DIR "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Public benchmarks and bid files; the tests that read them skip when it is absent")

add_library(bidwright_test_support INTERFACE)
target_include_directories(bidwright_test_support INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(bidwright_test_support INTERFACE fmt::fmt)

# Where a test finds the checkout and the public data. Passing these at run time keeps absolute
# paths out of the object files, so that ccache serves every checkout.
set(BIDWRIGHT_TEST_ENVIRONMENT
    BIDWRIGHT_SOURCE_DIR=${PROJECT_SOURCE_DIR}
    BIDWRIGHT_DATA_DIR=${BIDWRIGHT_DATA_DIR}
    QT_QPA_PLATFORM=offscreen)

# bidwright_test(NAME SOURCES ... LIBRARIES ...): one executable, run as one CTest test.
function(bidwright_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${name} ${arg_SOURCES})
    bidwright_unite_by_folder(${name})
    target_link_libraries(${name} PRIVATE bidwright_test_support ${arg_LIBRARIES})
    # Test code is compiled far more often than it is run.
    target_compile_options(${name} PRIVATE -O0)
    set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_test(NAME ${name} COMMAND ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "${BIDWRIGHT_TEST_ENVIRONMENT}")
endfunction()

add_subdirectory(bench)
add_subdirectory(fuzz)
add_subdirectory(core/domain)
add_subdirectory(core/optimize)
add_subdirectory(core/lab)
add_subdirectory(core/io/files)
add_subdirectory(core/io/project)
add_subdirectory(core/io/export)
add_subdirectory(core/io/released)
add_subdirectory(core/api)
add_subdirectory(app/cli)
add_subdirectory(core/io/sheets)
add_subdirectory(core/io/import)
add_subdirectory(core/io/matching)
add_subdirectory(core/agents)
add_subdirectory(core/io/programs)
add_subdirectory(core/io/examples)
add_subdirectory(core/sourcing/round)
add_subdirectory(core/io/benchmarks)
add_subdirectory(core/optimize/paper)
add_subdirectory(ui)
add_subdirectory(core/sourcing/award)
add_subdirectory(core/io/experiments)
add_subdirectory(app/experiment)
