afesim_platform_library(afesim_scanner FOLDERS . LINK afesim_imager)
