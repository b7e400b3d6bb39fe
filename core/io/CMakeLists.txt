find_package(nlohmann_json 3.11 REQUIRED)

bidwright_library(bidwright_io
    benchmarks/benchmark_file.cpp
    benchmarks/number_text.cpp
    examples/examples.cpp
    files/csv_writer.cpp
    files/file_names.cpp
    files/files.cpp
    files/json_writer.cpp
    project/json_document.cpp
    project/project_reader.cpp
    project/project_writer.cpp)
target_link_libraries(bidwright_io
    PUBLIC bidwright_domain bidwright_lab
    PRIVATE Qt6::Core nlohmann_json::nlohmann_json)
