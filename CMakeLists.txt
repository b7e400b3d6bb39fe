cmake_minimum_required(VERSION 3.25)
project(Bidwright VERSION 1.0.0 LANGUAGES CXX
    DESCRIPTION "Supplier competitions and order allocation")

option(BIDWRIGHT_WARNINGS_AS_ERRORS "Treat compiler warnings in the source as errors" OFF)
option(CMAKE_UNITY_BUILD "Compile each folder as one unit, which is several times quicker" ON)
option(BUILD_TESTING "Build the tests when GoogleTest is installed" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

add_compile_options(-fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)

include(CheckLinkerFlag)
check_linker_flag(CXX -fuse-ld=mold BIDWRIGHT_HAS_MOLD)
if(BIDWRIGHT_HAS_MOLD)
    add_link_options(-fuse-ld=mold)
endif()

find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
find_package(ICU REQUIRED COMPONENTS uc)
find_package(PkgConfig REQUIRED)
find_package(Qt6 6.4 REQUIRED COMPONENTS Core Widgets Charts Svg Test)

# Qt 6.4's moc cannot parse these headers of libstdc++, so their include guards are set for it.
set(CMAKE_AUTOMOC_MOC_OPTIONS -D_COMPARE -D_GLIBCXX_CONCEPTS -D_GLIBCXX_FILESYSTEM)

# Parsing Qt's headers takes most of the time, so a target's files share one unit per folder.
function(bidwright_unite_by_folder target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER "${target}_${folder}" group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# Include paths, warnings and definitions that every source target shares.
function(bidwright_source_target target)
    bidwright_unite_by_folder(${target})
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_compile_definitions(${target} PRIVATE BIDWRIGHT_VERSION="${PROJECT_VERSION}")
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wnon-virtual-dtor -Woverloaded-virtual
        # Designated initialisers leave members at their defaults on purpose.
        -Wno-missing-field-initializers
        # GCC 12 reports this falsely inside std::string.
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
        # A unit's files are included, so GCC takes their private types for a header's.
        $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>
        $<$<BOOL:${BIDWRIGHT_WARNINGS_AS_ERRORS}>:-Werror>)
    target_link_libraries(${target} PRIVATE fmt::fmt)
endfunction()

function(bidwright_library target)
    add_library(${target} STATIC ${ARGN})
    bidwright_source_target(${target})
endfunction()

add_subdirectory(core)
add_subdirectory(app/cli)
add_subdirectory(ui)
add_subdirectory(app/window)

include(app/packaging.cmake)

if(BUILD_TESTING)
    find_package(GTest CONFIG)
    if(GTest_FOUND)
        enable_testing()
        add_subdirectory(tests)
    endif()
endif()
