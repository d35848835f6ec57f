afesim_platform_library(afesim_run FOLDERS . LINK afesim_camera afesim_scanner afesim_mcu)
