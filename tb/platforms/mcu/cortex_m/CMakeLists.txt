if(NOT TARGET afesim_cortex_m OR NOT AFESIM_ARM_GCC)
    return()
endif()

afesim_test(cortex_m FOLDERS cases LINK afesim_cortex_m)
target_compile_definitions(test_cortex_m PRIVATE IMAGE_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")

# An image with a start-up of its own, as firmware for a real microcontroller has.
function(afesim_bare_image name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;OPTIONS")
    set(image "${CMAKE_CURRENT_BINARY_DIR}/${name}.elf")
    file(GLOB inputs images/*)
    add_custom_command(
        OUTPUT "${image}"
        COMMAND "${AFESIM_ARM_GCC}" -mthumb -O1 -g -Wall -Wextra -Werror -ffreestanding -nostdlib ${arg_OPTIONS}
                -Timage.ld harness.c ${arg_SOURCES} -o "${image}"
        DEPENDS ${inputs}
        WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/images"
        VERBATIM)
    target_sources(test_cortex_m PRIVATE "${image}")
endfunction()

set(m4 -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16)
foreach(name IN ITEMS interrupts faults system)
    afesim_bare_image(${name} SOURCES ${name}.c OPTIONS ${m4})
endforeach()
afesim_bare_image(scenes SOURCES scenes.c debugged.c OPTIONS ${m4})
afesim_bare_image(m0 SOURCES models.c OPTIONS -mcpu=cortex-m0plus)
afesim_bare_image(m3 SOURCES models.c OPTIONS -mcpu=cortex-m3)
afesim_bare_image(m4 SOURCES models.c OPTIONS ${m4})
afesim_bare_image(m7 SOURCES models.c OPTIONS -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=fpv5-d16)
