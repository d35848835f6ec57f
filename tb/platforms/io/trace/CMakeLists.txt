afesim_test(trace FOLDERS . LINK afesim_io_trace afesim_test_command)
