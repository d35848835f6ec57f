# afesim_add_stm32_image(NAME FILE source...) builds FILE from the sources and all of the example but its main.c.
function(afesim_add_stm32_image name image)
    set(example "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
    set(sdk "${example}/../..")
    file(GLOB shared CONFIGURE_DEPENDS "${example}/*.[ch]" "${sdk}/drivers/*.[ch]" "${sdk}/board/*.c"
                                       "${sdk}/include/afesim_fw/*.h")
    list(REMOVE_ITEM shared "${example}/main.c")
    set(inputs ${ARGN} ${shared})
    set(sources ${inputs})
    list(FILTER sources EXCLUDE REGEX "\\.h$")
    add_custom_command(
        OUTPUT "${image}"
        COMMAND "${AFESIM_ARM_GCC}" -mcpu=cortex-m4 -mthumb -O2 -g -Wall -Wextra -ffunction-sections -fdata-sections
                -DBOARD_CONTROL_BASE=0x60000000U "-I${sdk}/include" "-I${example}" ${sources} -nostartfiles
                --specs=nano.specs --specs=nosys.specs -Wl,--gc-sections "-T${example}/stm32f429.ld" -o "${image}"
        DEPENDS ${inputs} "${example}/stm32f429.ld"
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
        COMMENT "Building STM32 image ${name}"
        VERBATIM)
    add_custom_target(${name} ALL DEPENDS "${image}")
endfunction()

if(AFESIM_ARM_GCC)
    execute_process(COMMAND "${AFESIM_ARM_GCC}" -print-file-name=nano.specs OUTPUT_VARIABLE newlib)
endif()
if(IS_ABSOLUTE "${newlib}")
    afesim_add_stm32_image(stm32f429_camera "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}/stm32f429_camera.elf" main.c)
else()
    message(STATUS "stm32f429_camera.elf is left out: it needs arm-none-eabi-gcc and newlib")
endif()
