if(TARGET afesim)
    include("${PROJECT_SOURCE_DIR}/third_party/images.cmake")
    afesim_test(characterize FOLDERS . LINK afesim_test_command afesim_characterize PNG::PNG)
endif()
