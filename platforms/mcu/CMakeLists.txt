afesim_platform_library(afesim_mcu FOLDERS . stm32f429 LINK afesim_imager ${CMAKE_DL_LIBS})
add_subdirectory(cortex_m)
target_link_libraries(afesim_mcu PRIVATE $<TARGET_NAME_IF_EXISTS:afesim_cortex_m>)
