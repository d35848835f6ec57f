cmake_minimum_required(VERSION 3.21)
project(user_platform LANGUAGES CXX)

find_package(afesim 0.1 REQUIRED)

add_executable(user_platform main.cpp)
target_link_libraries(user_platform PRIVATE afesim::models)
