include(../../third_party/boost.cmake)

add_executable(afesim)
afesim_add_folders(afesim .)
afesim_warnings(afesim)
set_target_properties(afesim PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_compile_definitions(afesim PRIVATE AFESIM_VERSION="${PROJECT_VERSION}")
target_link_libraries(afesim PRIVATE Boost::program_options)

foreach(work IN ITEMS run replay sweep characterize listing regs)
    add_subdirectory(${work})
    target_link_libraries(afesim PRIVATE afesim_${work})
endforeach()
