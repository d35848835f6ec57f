if(NOT TARGET afesim_mcu)
    return()
endif()

afesim_add_firmware(probe SOURCES images/probe.c images/probe.h
                    ARM_OPTIONS -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 -O2)
# The probe's faults are for the simulator to catch.
target_compile_options(probe PRIVATE -fno-sanitize=all)

afesim_add_firmware(runtime SOURCES images/runtime.cpp)

afesim_test(mcu FOLDERS board LINK afesim_mcu)
target_compile_definitions(test_mcu PRIVATE PROBE_PATH="${CMAKE_CURRENT_BINARY_DIR}/probe")
add_dependencies(test_mcu probe)
if(TARGET afesim_cortex_m AND TARGET probe_elf)
    target_compile_definitions(test_mcu PRIVATE PROBE_HAS_IMAGE)
    add_dependencies(test_mcu probe_elf)
endif()
