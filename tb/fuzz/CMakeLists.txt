option(AFESIM_FUZZ "Link the fuzz_* programs with libFuzzer, which needs clang" OFF)

# afesim_fuzzer(NAME SOURCE file LINK library...) builds fuzz_NAME. Without AFESIM_FUZZ it is a test that runs the inputs
# kept in inputs/NAME.
function(afesim_fuzzer name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "SOURCE" "LINK")
    add_executable(fuzz_${name} ${arg_SOURCE})
    afesim_warnings(fuzz_${name})
    target_link_libraries(fuzz_${name} PRIVATE ${arg_LINK})
    if(AFESIM_FUZZ)
        target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    else()
        target_link_libraries(fuzz_${name} PRIVATE afesim_fuzz_main)
        file(GLOB inputs CONFIGURE_DEPENDS "inputs/${name}/*")
        add_test(NAME "fuzz: kept ${name} inputs" COMMAND fuzz_${name} ${inputs})
    endif()
endfunction()

add_library(afesim_fuzz_main STATIC run_inputs.cpp)

afesim_fuzzer(text SOURCE text_fuzzer.cpp LINK afesim_io_text)
afesim_fuzzer(vcd SOURCE capture_fuzzer.cpp LINK afesim_io_capture)
afesim_fuzzer(table SOURCE capture_fuzzer.cpp LINK afesim_io_capture)
target_compile_definitions(fuzz_vcd PRIVATE OPEN_CAPTURE=open_vcd)
target_compile_definitions(fuzz_table PRIVATE OPEN_CAPTURE=open_table)
if(TARGET afesim_cortex_m)
    afesim_fuzzer(elf SOURCE elf_fuzzer.cpp LINK afesim_cortex_m)
endif()
