afesim_test(properties FOLDERS . LINK afesim_catalog afesim_test_command)
