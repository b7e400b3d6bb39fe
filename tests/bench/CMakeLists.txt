add_custom_target(benchmarks)

# bidwright_benchmark(NAME SOURCES ... LIBRARIES ...): build/bench/NAME, run by `./run bench NAME`.
function(bidwright_benchmark name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(bench_${name} EXCLUDE_FROM_ALL ${arg_SOURCES})
    bidwright_unite_by_folder(bench_${name})
    target_link_libraries(bench_${name} PRIVATE bidwright_test_support ${arg_LIBRARIES})
    set_target_properties(bench_${name} PROPERTIES
        OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bench)
    add_dependencies(benchmarks bench_${name})
endfunction()

find_library(BIDWRIGHT_PAGMO pagmo)
if(BIDWRIGHT_PAGMO)
    find_package(Boost REQUIRED COMPONENTS serialization)
    bidwright_benchmark(genetic
        SOURCES genetic.cpp
        LIBRARIES bidwright_lab ${BIDWRIGHT_PAGMO} Boost::serialization)
endif()
bidwright_benchmark(gap SOURCES gap.cpp LIBRARIES bidwright_io)
bidwright_benchmark(stop SOURCES stop.cpp LIBRARIES bidwright_optimize)
bidwright_benchmark(prices SOURCES prices.cpp LIBRARIES bidwright_sourcing)
bidwright_benchmark(lab SOURCES lab.cpp LIBRARIES bidwright_io)

bidwright_benchmark(window
    SOURCES window/large_event.cpp window/main.cpp window/session.cpp window/stall_meter.cpp
    LIBRARIES bidwright_ui_test_support)
find_package(CLI11 REQUIRED)
bidwright_benchmark(events SOURCES events.cpp LIBRARIES bidwright_optimize CLI11::CLI11)

bidwright_benchmark(divided SOURCES divided.cpp LIBRARIES bidwright_optimize CLI11::CLI11)
bidwright_benchmark(import SOURCES import.cpp LIBRARIES bidwright_io PkgConfig::XlsxWriter)
bidwright_benchmark(matching SOURCES matching.cpp LIBRARIES bidwright_io)
bidwright_benchmark(pdf SOURCES pdf.cpp LIBRARIES bidwright_io)
