cmake_minimum_required(VERSION 3.21)
project(chip_bench LANGUAGES CXX)

find_package(afesim 0.1 REQUIRED)

add_executable(chip_bench main.cpp)
target_link_libraries(chip_bench PRIVATE afesim::models)
