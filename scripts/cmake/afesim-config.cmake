# Read by find_package(afesim). Defines afesim::models and afesim::platforms, and finds their dependencies as afesim's
# own build does.
include("${CMAKE_CURRENT_LIST_DIR}/systemc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/highway.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/afesim-targets.cmake")

# Only afesim::platforms needs these, and the user's project may yet define some of them itself. So they are looked for
# last, and are missed only by a program that links it.
if(TARGET afesim::platforms)
    if(CMAKE_VERSION VERSION_LESS 3.19)
        include("${CMAKE_CURRENT_LIST_DIR}/platforms.cmake")
    else()
        cmake_language(EVAL CODE "cmake_language(DEFER CALL include [[${CMAKE_CURRENT_LIST_DIR}/platforms.cmake]])")
    endif()
endif()
