if(TARGET afesim)
    afesim_test(scanner FOLDERS . LINK afesim_test_command afesim_io_image)
endif()
