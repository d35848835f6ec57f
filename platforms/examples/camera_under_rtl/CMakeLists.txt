cmake_minimum_required(VERSION 3.21)
project(camera_under_rtl LANGUAGES CXX)

find_package(afesim 0.1 REQUIRED)
find_package(verilator REQUIRED)

add_executable(camera_under_rtl main.cpp)
verilate(camera_under_rtl SYSTEMC TOP_MODULE camera_controller PREFIX Vcamera_controller
         SOURCES camera_controller.v pulse_generator.v serial_master.v)
target_link_libraries(camera_under_rtl PRIVATE afesim::platforms)
