if(TARGET afesim)
    afesim_test(characterize FOLDERS . LINK afesim_test_command afesim_characterize PNG::PNG)
endif()
