if(TARGET afesim)
    afesim_test(imager FOLDERS . ../camera ../scanner LINK afesim_sweep afesim_test_command hwy::hwy)
endif()
