# Read by find_package(afesim_firmware). It needs only a C compiler.
#
# afesim_add_firmware(NAME SOURCES file... [ARM_OPTIONS option...])
#
# Builds NAME.so for this machine and, if arm-none-eabi-gcc is found, NAME.elf for the board's Cortex-M, both in
# CMAKE_LIBRARY_OUTPUT_DIRECTORY or else the current build folder. The targets are NAME and NAME_elf. List your headers
# among the sources, so that the image is built again when they change. ARM_OPTIONS replace -mcpu=cortex-m3.
find_program(AFESIM_ARM_GCC arm-none-eabi-gcc)

function(afesim_add_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;ARM_OPTIONS")
    set(sdk "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
    file(GLOB portable CONFIGURE_DEPENDS "${sdk}/drivers/*.[ch]" "${sdk}/board/*.c" "${sdk}/include/afesim_fw/*.h")

    if(NOT TARGET afesim_firmware_runtime)
        add_library(afesim_firmware_runtime STATIC ${portable} "${sdk}/host/port.c")
        set_target_properties(afesim_firmware_runtime PROPERTIES POSITION_INDEPENDENT_CODE ON)
        target_include_directories(afesim_firmware_runtime PUBLIC "${sdk}/include")
    endif()
    add_library(${name} MODULE ${arg_SOURCES} "${sdk}/host/entry.c")
    set_target_properties(${name} PROPERTIES PREFIX "")
    target_link_libraries(${name} PRIVATE afesim_firmware_runtime)
    # Calls stay calls, so that a fault is blamed on the right function; and the firmware's own names come first.
    target_compile_options(${name} PRIVATE -fno-optimize-sibling-calls)
    target_link_options(${name} PRIVATE LINKER:-Bsymbolic)

    if(NOT AFESIM_ARM_GCC)
        message(STATUS "${name}.elf is left out: arm-none-eabi-gcc was not found")
        return()
    endif()
    if(NOT arg_ARM_OPTIONS)
        set(arg_ARM_OPTIONS -mcpu=cortex-m3)
    endif()
    set(folder "${CMAKE_CURRENT_BINARY_DIR}")
    cmake_path(APPEND folder "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}" "${name}.elf" OUTPUT_VARIABLE image)
    set(inputs ${arg_SOURCES} ${portable} "${sdk}/cortex_m/startup.c")
    set(sources ${inputs})
    list(FILTER sources EXCLUDE REGEX "\\.h$")
    add_custom_command(
        OUTPUT "${image}"
        COMMAND "${AFESIM_ARM_GCC}" -mthumb -Og -g -Wall -ffreestanding -nostdlib -ffunction-sections -Wl,--gc-sections
                ${arg_ARM_OPTIONS} "-I${sdk}/include" "-T${sdk}/cortex_m/board.ld" ${sources} -lgcc -o "${image}"
        DEPENDS ${inputs} "${sdk}/cortex_m/board.ld"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Building Cortex-M image ${name}.elf"
        VERBATIM)
    add_custom_target(${name}_elf ALL DEPENDS "${image}")
endfunction()
