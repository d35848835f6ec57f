# What the tests of the command line share. Linking it also builds the command.
if(NOT TARGET afesim)
    return()
endif()
find_package(TIFF REQUIRED)
find_package(nlohmann_json CONFIG REQUIRED)

add_library(afesim_test_command STATIC command.cpp)
target_compile_definitions(afesim_test_command PRIVATE AFESIM_COMMAND="$<TARGET_FILE:afesim>")
target_compile_options(afesim_test_command PRIVATE -O0)
target_link_libraries(afesim_test_command PUBLIC afesim_test_support PRIVATE TIFF::TIFF nlohmann_json::nlohmann_json)
add_dependencies(afesim_test_command afesim)

add_test(NAME "docs: the generated tables match the code"
         COMMAND "${PROJECT_SOURCE_DIR}/scripts/update-docs.sh" --check "$<TARGET_FILE:afesim>")
