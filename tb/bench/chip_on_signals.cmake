# A file of its own, so that scripts/bench.sh can add it to the build of another commit.
add_executable(bench_chip_on_signals EXCLUDE_FROM_ALL "${CMAKE_CURRENT_LIST_DIR}/chip_on_signals.cpp")
target_link_libraries(bench_chip_on_signals PRIVATE afesim::models)
set_target_properties(bench_chip_on_signals PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/tb/bench")
