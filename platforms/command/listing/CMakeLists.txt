afesim_platform_library(afesim_listing FOLDERS . LINK afesim_imager)
