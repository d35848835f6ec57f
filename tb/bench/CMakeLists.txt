# Benchmarks, which are not tests. Build them by name in a Release build.
add_executable(bench_vcd_reader EXCLUDE_FROM_ALL vcd_reader.cpp)
afesim_warnings(bench_vcd_reader)
target_link_libraries(bench_vcd_reader PRIVATE afesim_io_capture)
