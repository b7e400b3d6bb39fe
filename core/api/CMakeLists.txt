include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

add_library(bidwright_core SHARED
    assignment.cpp
    boundary.cpp
    competition.cpp)
add_library(Bidwright::core ALIAS bidwright_core)
bidwright_source_target(bidwright_core)
target_include_directories(bidwright_core PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_compile_features(bidwright_core PUBLIC cxx_std_20)
target_link_libraries(bidwright_core PRIVATE bidwright_io)
# Only the public header's names are promised, so nothing of the static libraries is exported.
target_link_options(bidwright_core PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(bidwright_core PROPERTIES
    OUTPUT_NAME bidwright
    EXPORT_NAME core
    VERSION ${PROJECT_VERSION}
    SOVERSION ${PROJECT_VERSION_MAJOR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Bidwright)
write_basic_package_version_file(BidwrightConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS bidwright_core EXPORT Bidwright)
install(DIRECTORY include/bidwright TYPE INCLUDE)
install(EXPORT Bidwright NAMESPACE Bidwright:: FILE BidwrightConfig.cmake
    DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/BidwrightConfigVersion.cmake
    DESTINATION ${package_folder})
