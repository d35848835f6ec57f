# Read by find_package(afesim). Defines afesim::models, and finds SystemC and Highway as afesim's own build does.
include("${CMAKE_CURRENT_LIST_DIR}/systemc.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/highway.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/afesim-targets.cmake")
