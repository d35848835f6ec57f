afesim_test(image FOLDERS . LINK afesim_io_image PkgConfig::AFESIM_LCMS TIFF::TIFF ZLIB::ZLIB)
