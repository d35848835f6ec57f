if(NOT TARGET afesim)
    return()
endif()

set(unpacked "${CMAKE_CURRENT_BINARY_DIR}/release1")
foreach(archive sources traces)
    file(ARCHIVE_EXTRACT INPUT "${CMAKE_CURRENT_SOURCE_DIR}/release1/${archive}.tar.xz" DESTINATION "${unpacked}")
endforeach()

afesim_test(compatibility FOLDERS . LINK afesim_test_command)
target_compile_definitions(test_compatibility PRIVATE
    FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/release1" UNPACKED="${unpacked}" SDK="${PROJECT_SOURCE_DIR}/platforms/firmware"
    BUILD_FOLDER="${PROJECT_BINARY_DIR}"
    CMAKE_PROGRAM="${CMAKE_COMMAND}" GENERATOR="${CMAKE_GENERATOR}" C_COMPILER="${CMAKE_C_COMPILER}")
if(TARGET afesim_cortex_m AND AFESIM_ARM_GCC)
    target_compile_definitions(test_compatibility PRIVATE HAS_CORTEX_M_IMAGES)
endif()

if(AFESIM_INSTALL)
    set(name "compatibility:release 1's user platform builds against the installed package, and passes")
    add_test(NAME "${name}"
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/user_platform_test.sh" "${unpacked}/user_platform" "${PROJECT_BINARY_DIR}")
    # Installing writes a manifest into the build folder, as the package's tests do.
    set_tests_properties("${name}" PROPERTIES RESOURCE_LOCK package ENVIRONMENT
        "CXX=${CMAKE_CXX_COMPILER};LDFLAGS=${CMAKE_CXX_FLAGS};CMAKE_GENERATOR=${CMAKE_GENERATOR}")
endif()
