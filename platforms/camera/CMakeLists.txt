afesim_platform_library(afesim_camera FOLDERS . LINK afesim_imager)
