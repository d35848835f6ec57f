afesim_platform_library(afesim_probe FOLDERS . LINK afesim_board afesim_io_trace)
