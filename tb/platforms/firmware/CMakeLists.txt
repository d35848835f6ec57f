if(NOT TARGET afesim_firmware)
    return()
endif()

afesim_test(drivers FOLDERS drivers LINK afesim_firmware afesim_imager)

find_package(nlohmann_json CONFIG REQUIRED)
afesim_test(firmware FOLDERS runs LINK afesim_test_command nlohmann_json::nlohmann_json)
target_compile_definitions(test_firmware PRIVATE SOURCE_FOLDER="${PROJECT_SOURCE_DIR}" BUILD_FOLDER="${PROJECT_BINARY_DIR}"
                                                 CMAKE_PROGRAM="${CMAKE_COMMAND}" C_COMPILER="${CMAKE_C_COMPILER}")
afesim_add_firmware(frame_sum SOURCES images/frame_sum.c)
set(programs probe frame_sum white_balance runtime auto_exposure calibrate_scanner)
add_dependencies(test_firmware ${programs})
if(TARGET afesim_cortex_m AND AFESIM_ARM_GCC)
    target_compile_definitions(test_firmware PRIVATE HAS_CORTEX_M_IMAGES)
    list(TRANSFORM programs APPEND _elf)
    add_dependencies(test_firmware ${programs})
endif()
