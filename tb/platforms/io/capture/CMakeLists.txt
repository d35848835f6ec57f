afesim_test(capture FOLDERS . LINK afesim_io_capture)
target_compile_definitions(test_capture PRIVATE CAPTURE_FILES="${CMAKE_CURRENT_SOURCE_DIR}/files")
