afesim_test(core FOLDERS . LINK hwy::hwy)
