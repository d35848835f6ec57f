afesim_test(capture FOLDERS . LINK afesim_io_capture)
