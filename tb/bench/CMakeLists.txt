# Benchmarks, which are not tests. Build them by name in a Release build.
add_executable(bench_vcd_reader EXCLUDE_FROM_ALL vcd_reader.cpp)
afesim_warnings(bench_vcd_reader)
target_link_libraries(bench_vcd_reader PRIVATE afesim_io_capture)

include(chip_on_signals.cmake)
afesim_warnings(bench_chip_on_signals)

if(TARGET afesim_cortex_m AND AFESIM_ARM_GCC)
    afesim_add_firmware(waiting SOURCES waiting.c)
    set_target_properties(waiting waiting_elf PROPERTIES EXCLUDE_FROM_ALL ON)
endif()
if(TARGET stm32f429_camera)
    afesim_add_stm32_image(stm32_waiting "${CMAKE_CURRENT_BINARY_DIR}/stm32_waiting.elf" stm32_waiting.c)
    set_target_properties(stm32_waiting PROPERTIES EXCLUDE_FROM_ALL ON)
endif()

# What a user would write instead of using afesim, built as they would build it.
foreach(baseline IN ITEMS textbook_pin kernel_floor)
    add_executable(bench_${baseline} EXCLUDE_FROM_ALL baselines/${baseline}.cpp)
    target_compile_options(bench_${baseline} PRIVATE -O2)
    target_link_libraries(bench_${baseline} PRIVATE SystemC::systemc)
endforeach()
