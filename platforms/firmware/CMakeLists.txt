# The drivers and the board support, compiled into the simulator: the presets initialise through them.
add_library(afesim_firmware STATIC host/port.c)
afesim_add_folders(afesim_firmware drivers board)
afesim_warnings(afesim_firmware)
set_target_properties(afesim_firmware PROPERTIES C_STANDARD 99 C_EXTENSIONS OFF)
target_compile_options(afesim_firmware PRIVATE -ffreestanding -Wpedantic)
target_include_directories(afesim_firmware PUBLIC include)

include(afesim_firmware-config.cmake)
add_subdirectory(examples)

# Firmware is built from source for each of its targets, so the sources are what is installed.
set(sdk_folder "${CMAKE_INSTALL_DATADIR}/afesim_firmware")
install(DIRECTORY board cortex_m drivers host include template DESTINATION "${sdk_folder}")
install(DIRECTORY examples DESTINATION "${sdk_folder}" FILES_MATCHING PATTERN "*.c" PATTERN "*.toml")
install(FILES afesim_firmware-config.cmake DESTINATION "${sdk_folder}")
