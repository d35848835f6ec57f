afesim_test(sweep FOLDERS . LINK afesim_sweep afesim_test_command)
