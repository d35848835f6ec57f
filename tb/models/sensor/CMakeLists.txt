afesim_test(sensor FOLDERS .)
