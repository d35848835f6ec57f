afesim_test(timing FOLDERS .)
