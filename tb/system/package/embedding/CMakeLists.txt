# A project that builds afesim as a part of itself: from the folder AFESIM_FOLDER, or else from the git URL AFESIM_URL.
cmake_minimum_required(VERSION 3.21)
project(embedding LANGUAGES CXX)

if(AFESIM_FOLDER)
    add_subdirectory("${AFESIM_FOLDER}" afesim)
else()
    include(FetchContent)
    FetchContent_Declare(afesim GIT_REPOSITORY "${AFESIM_URL}" GIT_TAG main)
    FetchContent_MakeAvailable(afesim)
endif()

add_executable(chip_bench ../../../../platforms/examples/chip_bench/main.cpp)
target_link_libraries(chip_bench PRIVATE afesim::models)

if(TARGET afesim::platforms)
    message(STATUS "afesim::platforms is there")
endif()
