afesim_test(output FOLDERS . LINK afesim_io_output)
