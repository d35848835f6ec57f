if(TARGET afesim)
    afesim_test(camera FOLDERS . LINK afesim_test_command nlohmann_json::nlohmann_json)
endif()
