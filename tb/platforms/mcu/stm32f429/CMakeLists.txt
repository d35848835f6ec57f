if(NOT TARGET afesim_cortex_m OR NOT TARGET stm32f429_camera)
    return()
endif()

afesim_test(stm32 FOLDERS runs LINK afesim_test_command)
target_compile_definitions(test_stm32 PRIVATE STM32_EXAMPLE="${PROJECT_BINARY_DIR}/firmware/stm32f429_camera.elf"
                                              STM32_IMAGES="${CMAKE_CURRENT_BINARY_DIR}")
afesim_add_firmware(endless SOURCES images/endless.c)
add_dependencies(test_stm32 stm32f429_camera endless endless_elf)
foreach(image IN ITEMS captures peripherals ports)
    afesim_add_stm32_image(stm32_${image} "${CMAKE_CURRENT_BINARY_DIR}/${image}.elf" images/${image}.c images/cases.h
                           images/probing.h)
    add_dependencies(test_stm32 stm32_${image})
endforeach()
