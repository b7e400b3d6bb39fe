cmake_minimum_required(VERSION 3.25)
project(award_example LANGUAGES CXX)

find_package(Bidwright 1.0 REQUIRED)

add_executable(award main.cpp)
target_link_libraries(award PRIVATE Bidwright::core)
