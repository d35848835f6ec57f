cmake_minimum_required(VERSION 3.21)
project(afesim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "SystemC/TLM-2.0 models of CCD and CIS analog front ends")

option(AFESIM_CLI "Build the afesim command and its platforms" ${PROJECT_IS_TOP_LEVEL})
option(AFESIM_TESTS "Build the tests" OFF)
option(AFESIM_UNITY "Compile each folder as one unit, which makes a full build much quicker" ON)
option(AFESIM_WERROR "Treat compiler warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(GNUInstallDirs)
include(scripts/cmake/targets.cmake)
include(third_party/systemc.cmake)
include(third_party/highway.cmake)

add_subdirectory(models)
if(AFESIM_CLI)
    add_subdirectory(platforms)
endif()
if(AFESIM_TESTS)
    enable_testing()
    add_subdirectory(tb)
endif()
