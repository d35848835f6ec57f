# Unicorn is under the GPL, so all that uses it is kept in this one optional library.
include("${PROJECT_SOURCE_DIR}/third_party/unicorn.cmake")
if(AFESIM_CORTEX_M AND TARGET PkgConfig::AFESIM_UNICORN)
    afesim_platform_library(afesim_cortex_m FOLDERS . LINK afesim_mcu PkgConfig::AFESIM_UNICORN)
    target_compile_definitions(afesim_cortex_m PUBLIC AFESIM_HAS_CORTEX_M)
else()
    message(STATUS "Building without Unicorn and libelf: --firmware will take shared libraries only")
endif()
