# Each example is built both ways, into firmware/ of the build folder.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/firmware")
file(MAKE_DIRECTORY "${CMAKE_LIBRARY_OUTPUT_DIRECTORY}")

file(GLOB examples CONFIGURE_DEPENDS *.c mistakes/*.c)
foreach(source IN LISTS examples)
    cmake_path(GET source STEM name)
    afesim_add_firmware(${name} SOURCES "${source}")
    afesim_warnings(${name})
endforeach()

add_subdirectory(stm32f429)
