cmake_minimum_required(VERSION 3.21)
project(soc LANGUAGES C CXX)

find_package(afesim 0.1 REQUIRED)
find_package(afesim_firmware REQUIRED)

# The C SDK, for a processor that sees the control blocks at this address.
afesim_add_driver(driver BASE 0x10000000U)

add_library(soc_parts OBJECT processor.cpp)
target_link_libraries(soc_parts PUBLIC afesim::platforms driver)

foreach(kind IN ITEMS camera scanner)
    add_executable(${kind}_soc ${kind}_soc.cpp)
    target_link_libraries(${kind}_soc PRIVATE soc_parts)
endforeach()
