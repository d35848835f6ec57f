find_package(verilator CONFIG QUIET)
if(NOT verilator_FOUND OR NOT TARGET afesim)
    message(STATUS "The RTL tests need Verilator and the command, and are left out")
    return()
endif()

set(example "${PROJECT_SOURCE_DIR}/platforms/examples/camera_under_rtl")

# A library of its own keeps the project's warnings off the generated code.
add_library(afesim_test_rtl STATIC)
target_compile_features(afesim_test_rtl PUBLIC cxx_std_17)
target_compile_options(afesim_test_rtl PRIVATE -O0)
set_target_properties(afesim_test_rtl PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
verilate(afesim_test_rtl SYSTEMC TOP_MODULE camera_controller PREFIX Vcamera_controller
         SOURCES "${example}/camera_controller.v" "${example}/pulse_generator.v" "${example}/serial_master.v")
verilate(afesim_test_rtl SYSTEMC PREFIX Vparallel_master SOURCES parallel_master.v)
target_link_libraries(afesim_test_rtl PUBLIC SystemC::systemc)
get_target_property(generated_headers afesim_test_rtl INTERFACE_INCLUDE_DIRECTORIES)
set_target_properties(afesim_test_rtl PROPERTIES INTERFACE_SYSTEM_INCLUDE_DIRECTORIES "${generated_headers}")

afesim_test(rtl FOLDERS . LINK afesim_test_rtl afesim_test_command afesim_platform_base)
target_compile_definitions(test_rtl PRIVATE RTL_FOLDER="${example}" EXAMPLE="$<TARGET_FILE:camera_under_rtl>")

# The example shares the verilated code, which takes long to compile.
add_executable(camera_under_rtl "${example}/main.cpp")
afesim_warnings(camera_under_rtl)
target_compile_options(camera_under_rtl PRIVATE -O1)
target_link_libraries(camera_under_rtl PRIVATE afesim_test_rtl afesim::platforms)
add_dependencies(test_rtl camera_under_rtl)
