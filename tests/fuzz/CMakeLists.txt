option(BIDWRIGHT_FUZZING "Link the fuzz targets with libFuzzer; see the fuzz preset" OFF)

if(BIDWRIGHT_FUZZING)
    # Only the parsers and what they call: the solvers take minutes to compile with sanitizers.
    set(core ${PROJECT_SOURCE_DIR}/core)
    get_target_property(parsers bidwright_io SOURCES)
    list(FILTER parsers INCLUDE REGEX "^(benchmarks|files|import|project|sheets)/")
    list(TRANSFORM parsers PREPEND ${core}/io/)
    bidwright_library(bidwright_parsers ${parsers}
        ${core}/lab/instances.cpp
        ${core}/optimize/checker.cpp
        ${core}/optimize/conditions.cpp
        ${core}/optimize/mip/linear_model.cpp
        ${core}/optimize/mip/solver_output.cpp
        ${core}/optimize/problem.cpp)
    find_package(EXPAT REQUIRED)
    pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)
    target_link_libraries(bidwright_parsers PUBLIC bidwright_agents
        PRIVATE EXPAT::EXPAT ICU::uc LibXml2::LibXml2 PkgConfig::LIBZIP
            PkgConfig::UCHARDET Qt6::Core)
    target_compile_options(bidwright_parsers PRIVATE -ffunction-sections)
    target_link_options(bidwright_parsers INTERFACE -fsanitize=fuzzer -Wl,--gc-sections)
endif()

foreach(name IN ITEMS acl benchmark formats pdf_layout project solver_output tables workbook)
    if(BIDWRIGHT_FUZZING)
        add_executable(fuzz_${name} EXCLUDE_FROM_ALL ${name}.cpp)
        target_link_libraries(fuzz_${name} PRIVATE bidwright_parsers)
    else()
        # In an ordinary build the targets only exist so that clang-tidy reads them.
        add_library(fuzz_${name} OBJECT EXCLUDE_FROM_ALL ${name}.cpp)
    endif()
    set_target_properties(fuzz_${name} PROPERTIES UNITY_BUILD OFF)
    target_link_libraries(fuzz_${name} PRIVATE bidwright_test_support PkgConfig::LIBZIP)
endforeach()
