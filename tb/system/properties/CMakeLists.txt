afesim_test(properties FOLDERS . LINK afesim_run afesim_test_command)
