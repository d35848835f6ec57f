afesim_platform_library(afesim_host FOLDERS . LINK afesim_firmware ${CMAKE_DL_LIBS})
target_link_libraries(afesim_host PRIVATE $<TARGET_NAME_IF_EXISTS:afesim_cortex_m>)
