# Each way of getting afesim into a user's project.
set(ways add_subdirectory fetch_content)
if(AFESIM_INSTALL)
    list(APPEND ways find_package)
    if(PROJECT_IS_TOP_LEVEL AND TARGET afesim)
        list(APPEND ways deb soc)
    endif()
endif()
foreach(way IN LISTS ways)
    add_test(NAME "package:${way}"
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package_test.sh" ${way} "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
    # COST starts these long tests first. Installing and packing both write a manifest into the build folder.
    set_tests_properties("package:${way}" PROPERTIES TIMEOUT 900 COST 100 RESOURCE_LOCK package ENVIRONMENT
        "CXX=${CMAKE_CXX_COMPILER};LDFLAGS=${CMAKE_CXX_FLAGS};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endforeach()
