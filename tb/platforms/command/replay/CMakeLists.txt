if(TARGET afesim)
    afesim_test(replay FOLDERS . LINK afesim_test_command afesim_platform_base)
endif()
