include(../third_party/text.cmake)

# What every library under platforms/ needs. Sources include one another as "platforms/...".
add_library(afesim_platform_base INTERFACE)
target_include_directories(afesim_platform_base INTERFACE "${PROJECT_SOURCE_DIR}")
target_link_libraries(afesim_platform_base INTERFACE afesim::models fmt::fmt)

# afesim_platform_library(NAME FOLDERS folder... [LINK library...])
function(afesim_platform_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK")
    add_library(${name} STATIC)
    afesim_add_folders(${name} ${arg_FOLDERS})
    afesim_warnings(${name})
    target_link_libraries(${name} PUBLIC afesim_platform_base ${arg_LINK})
endfunction()

add_subdirectory(io)
add_subdirectory(firmware)
add_subdirectory(imager)
add_subdirectory(camera)
add_subdirectory(scanner)
add_subdirectory(mcu)
add_subdirectory(command)
