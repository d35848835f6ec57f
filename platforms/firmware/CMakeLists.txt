# The drivers and the board support, compiled into afesim::platforms: a module brings itself up through them.
add_library(afesim_firmware STATIC)
afesim_add_folders(afesim_firmware drivers board)
afesim_warnings(afesim_firmware)
set_target_properties(afesim_firmware PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF POSITION_INDEPENDENT_CODE ON)
target_compile_options(afesim_firmware PRIVATE -ffreestanding -Wpedantic)
target_include_directories(afesim_firmware PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>")

# A user's program may hold a copy of the SDK for its own processor, so this copy's functions and objects get other names.
file(GLOB headers CONFIGURE_DEPENDS include/afesim_fw/*.h drivers/*.h)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${headers})
set(renames BOARD_CONTROL_BASE=0U)
foreach(header IN LISTS headers)
    file(READ "${header}" text)
    string(REGEX MATCHALL "(afe|board)_[a-z0-9_]+\\(|extern const [a-z_]+ [a-z0-9_]+" declarations "${text}")
    list(TRANSFORM declarations REPLACE "^(extern const [a-z_]+ )?([a-z0-9_]+)\\(?$" "\\2=afesim_own_\\2")
    list(APPEND renames ${declarations})
endforeach()
target_compile_definitions(afesim_firmware PUBLIC "$<BUILD_INTERFACE:${renames}>")

include(afesim_firmware-config.cmake)
if(AFESIM_CLI)
    add_subdirectory(examples)
endif()

if(AFESIM_INSTALL)
    # Firmware is built from source for each of its targets, so the sources are what is installed.
    set(sdk_folder "${CMAKE_INSTALL_DATADIR}/afesim_firmware")
    install(DIRECTORY board cortex_m drivers host include template DESTINATION "${sdk_folder}")
    install(DIRECTORY examples DESTINATION "${sdk_folder}" FILES_MATCHING PATTERN "*.[ch]" PATTERN "*.ld" PATTERN "*.toml")
    install(FILES afesim_firmware-config.cmake add_driver.cmake DESTINATION "${sdk_folder}")
endif()
