afesim_platform_library(afesim_catalog FOLDERS . LINK afesim_camera afesim_scanner)
