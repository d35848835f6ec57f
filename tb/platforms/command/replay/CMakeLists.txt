if(TARGET afesim)
    afesim_test(replay FOLDERS . LINK afesim_test_command afesim_platform_base)
    target_compile_definitions(test_replay PRIVATE AFESIM_VERDICT_CASES="${CMAKE_CURRENT_SOURCE_DIR}/cases")
endif()
