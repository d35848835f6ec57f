# afesim_add_driver(NAME BASE address)
#
# Builds the drivers and the board support as a static library for a processor of your own, with the project's compiler.
# BASE is where that processor sees the `control` socket. Supply board_read32, board_write32 and board_wait_for_interrupt.
function(afesim_add_driver name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "BASE" "")
    if(NOT DEFINED arg_BASE)
        message(FATAL_ERROR "afesim_add_driver(${name}) needs BASE, the address of the control blocks")
    endif()
    set(sdk "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
    file(GLOB sources CONFIGURE_DEPENDS "${sdk}/drivers/*.c" "${sdk}/board/*.c")
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC "${sdk}/include")
    target_compile_definitions(${name} PUBLIC BOARD_CONTROL_BASE=${arg_BASE})
endfunction()
