if(TARGET afesim_sweep)
    afesim_test(board FOLDERS . LINK afesim_sweep hwy::hwy)
endif()
