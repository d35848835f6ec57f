if(TARGET afesim_imager)
    afesim_test(truth FOLDERS . LINK afesim_imager)
    target_compile_definitions(test_truth PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES=)
endif()
