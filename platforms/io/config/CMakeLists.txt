afesim_platform_library(afesim_io_config FOLDERS . LINK afesim_io_text)
target_link_libraries(afesim_io_config PRIVATE tomlplusplus::tomlplusplus)

# Every platform file beside the camera's and the scanner's sources becomes a preset, named after the file.
file(GLOB_RECURSE presets CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/platforms/camera/*.toml"
                                            "${PROJECT_SOURCE_DIR}/platforms/scanner/*.toml")
add_custom_command(OUTPUT presets.cpp
                   COMMAND "${CMAKE_COMMAND}" "-DPRESETS=${presets}" -DOUTPUT=presets.cpp
                           -P "${CMAKE_CURRENT_SOURCE_DIR}/embed_presets.cmake"
                   DEPENDS ${presets} embed_presets.cmake VERBATIM)
target_sources(afesim_io_config PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/presets.cpp")
