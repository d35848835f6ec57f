afesim_test(sweep FOLDERS . LINK afesim_sweep)
