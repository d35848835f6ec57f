afesim_test(image FOLDERS . LINK afesim_io_image)
