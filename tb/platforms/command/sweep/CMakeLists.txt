afesim_test(sweep FOLDERS . LINK afesim_sweep afesim_test_command)
target_compile_definitions(test_sweep PRIVATE RELEASE_1_STORES="${CMAKE_CURRENT_SOURCE_DIR}/release1"
                                              FIRMWARE_FOLDER="${PROJECT_BINARY_DIR}/firmware")
add_dependencies(test_sweep calibrate_scanner)
