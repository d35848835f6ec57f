# Read by find_package(afesim_firmware). It needs only a C compiler; a project with C++ sources enables CXX too.
#
# afesim_add_firmware(NAME SOURCES file... [ARM_OPTIONS option...])
#
# Builds NAME.so for this machine and, if arm-none-eabi-gcc is found, NAME.elf for the board's Cortex-M, both in
# CMAKE_LIBRARY_OUTPUT_DIRECTORY or else the current build folder. The targets are NAME and NAME_elf. List your headers
# among the sources, so that the image is built again when they change. ARM_OPTIONS replace -mcpu=cortex-m3.
find_program(AFESIM_ARM_GCC arm-none-eabi-gcc)

function(_afesim_find_arm_library result file)
    execute_process(COMMAND "${AFESIM_ARM_GCC}" -print-file-name=${file} OUTPUT_VARIABLE path
                    OUTPUT_STRIP_TRAILING_WHITESPACE)
    cmake_path(IS_ABSOLUTE path found)
    set(${result} ${found} PARENT_SCOPE)
endfunction()

# The options and the sources that give an image as much of the C and C++ libraries as the cross-compiler has.
function(_afesim_arm_runtime options_result sources_result has_cxx)
    set(newlib "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/cortex_m/newlib")
    _afesim_find_arm_library(has_newlib libc.a)
    _afesim_find_arm_library(has_libstdcxx libstdc++.a)
    if(has_newlib)
        set(options -DBOARD_HAS_NEWLIB -fno-builtin -lm -lc -lnosys
                    -Wl,--wrap=_vfprintf_r,--wrap=_svfprintf_r,--wrap=vfprintf)
        set(sources "${newlib}/system_calls.c" "${newlib}/formats.c")
    else()
        message(STATUS "The image has no C library: newlib for arm-none-eabi was not found")
        set(options -ffreestanding)
        set(sources "")
    endif()
    if(has_cxx AND has_newlib AND has_libstdcxx)
        list(APPEND options -lstdc++)
    elseif(has_cxx)
        list(APPEND options "-specs=${newlib}/bare_cxx.specs")
        if(has_newlib)
            list(APPEND sources "${newlib}/bare_cxx.cpp")
        endif()
    endif()
    set(${options_result} -Wl,--start-group ${options} -lgcc -Wl,--end-group PARENT_SCOPE)
    set(${sources_result} ${sources} PARENT_SCOPE)
endfunction()

function(afesim_add_firmware name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;ARM_OPTIONS")
    set(sdk "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
    file(GLOB portable CONFIGURE_DEPENDS "${sdk}/drivers/*.[ch]" "${sdk}/board/*.c" "${sdk}/include/afesim_fw/*.h")
    set(has_cxx FALSE)
    if(arg_SOURCES MATCHES "\\.(cpp|cc|cxx)(;|$)")
        set(has_cxx TRUE)
        if(NOT CMAKE_CXX_COMPILER_LOADED)
            message(FATAL_ERROR "${name} has C++ sources: add CXX to the LANGUAGES of its project()")
        endif()
    endif()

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
    _afesim_arm_runtime(runtime_options runtime_sources ${has_cxx})
    set(inputs ${arg_SOURCES} ${portable} "${sdk}/cortex_m/startup.c" ${runtime_sources})
    set(sources ${inputs})
    list(FILTER sources EXCLUDE REGEX "\\.(h|hpp|hh)$")
    add_custom_command(
        OUTPUT "${image}"
        COMMAND "${AFESIM_ARM_GCC}" -mthumb -Og -g -Wall -nostdlib -ffunction-sections -Wl,--gc-sections
                ${arg_ARM_OPTIONS} "-I${sdk}/include" "-T${sdk}/cortex_m/board.ld" ${sources} ${runtime_options}
                -o "${image}"
        DEPENDS ${inputs} "${sdk}/cortex_m/board.ld"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Building Cortex-M image ${name}.elf"
        VERBATIM)
    add_custom_target(${name}_elf ALL DEPENDS "${image}")
endfunction()

include("${CMAKE_CURRENT_LIST_DIR}/add_driver.cmake")
