afesim_platform_library(afesim_run FOLDERS . LINK afesim_mcu afesim_io_fits)
