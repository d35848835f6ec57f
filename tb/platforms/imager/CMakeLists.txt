if(TARGET afesim_sweep)
    afesim_test(imager FOLDERS . LINK afesim_sweep hwy::hwy)
endif()
