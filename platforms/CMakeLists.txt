# What every library under platforms/ needs. Sources include one another as "platforms/...".
add_library(afesim_platform_base INTERFACE)
target_include_directories(afesim_platform_base INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_link_libraries(afesim_platform_base INTERFACE afesim::models fmt::fmt $<BUILD_INTERFACE:Boost::headers>)

# afesim_platform_library(NAME FOLDERS folder... [LINK library...])
function(afesim_platform_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINK")
    add_library(${name} STATIC)
    afesim_add_folders(${name} ${arg_FOLDERS})
    afesim_warnings(${name})
    set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${name} PRIVATE -fno-semantic-interposition)
    target_link_libraries(${name} PUBLIC afesim_platform_base ${arg_LINK})
endfunction()

add_subdirectory(io)
add_subdirectory(firmware)

# Its public headers are included as <afesim/platforms/...>, the way users do after installation.
set(public_headers "${PROJECT_BINARY_DIR}/include_platforms")
file(MAKE_DIRECTORY "${public_headers}/afesim")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${public_headers}/afesim/platforms" SYMBOLIC)
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/platforms.hpp" "${public_headers}/afesim/platforms.hpp" SYMBOLIC)

set(inner_libraries afesim_platform_base afesim_firmware afesim_io_config afesim_io_image afesim_io_report afesim_io_trace)
add_library(afesim_platforms STATIC)
add_library(afesim::platforms ALIAS afesim_platforms)
afesim_add_folders(afesim_platforms imager imager/detail/control imager/detail/plan imager/detail/probe camera scanner)
afesim_warnings(afesim_platforms)
set_target_properties(afesim_platforms PROPERTIES EXPORT_NAME platforms POSITION_INDEPENDENT_CODE ON)
target_include_directories(afesim_platforms PUBLIC "$<BUILD_INTERFACE:${public_headers}>")
target_link_libraries(afesim_platforms PUBLIC afesim::models PRIVATE ${inner_libraries})

if(AFESIM_CLI)
    # The same library, for the project's own code, which includes its details too.
    add_library(afesim_imager INTERFACE)
    target_link_libraries(afesim_imager INTERFACE afesim_platforms ${inner_libraries})
    add_subdirectory(mcu)
    add_subdirectory(command)
endif()
