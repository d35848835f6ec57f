afesim_platform_library(afesim_host FOLDERS . LINK afesim_firmware ${CMAKE_DL_LIBS})
