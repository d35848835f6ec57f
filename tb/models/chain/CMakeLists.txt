afesim_test(chain FOLDERS .)
