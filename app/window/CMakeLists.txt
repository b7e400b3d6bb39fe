add_executable(bidwright main.cpp paperwork_command.cpp)
bidwright_source_target(bidwright)
target_link_libraries(bidwright PRIVATE bidwright_ui)
