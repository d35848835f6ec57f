cmake_minimum_required(VERSION 3.21)
project(afesim VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "SystemC/TLM-2.0 models of CCD and CIS analog front ends")

option(AFESIM_CLI "Build the afesim command" ${PROJECT_IS_TOP_LEVEL})
option(AFESIM_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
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

# Without the command, afesim::platforms is there if its dependencies are.
if(AFESIM_CLI)
    set(afesim_need REQUIRED)
endif()
include(third_party/platforms.cmake)
if(afesim_missing)
    message(STATUS "afesim::platforms is left out, for want of ${afesim_missing}")
elseif(AFESIM_CLI OR AFESIM_INSTALL)
    add_subdirectory(platforms)
else()
    add_subdirectory(platforms EXCLUDE_FROM_ALL)
endif()

if(AFESIM_INSTALL)
    include(scripts/cmake/install.cmake)
endif()
if(AFESIM_TESTS)
    enable_testing()
    add_subdirectory(tb)
endif()
