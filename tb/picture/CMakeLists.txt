afesim_test(picture FOLDERS .)
