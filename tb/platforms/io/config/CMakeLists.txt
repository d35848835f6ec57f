afesim_test(config FOLDERS . LINK afesim_io_config)
