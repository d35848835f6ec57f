afesim_test(text FOLDERS . LINK afesim_io_text)
