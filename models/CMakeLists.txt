# Sources include one another as <afesim/...>, the way users do after installation.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/include")
file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}/include/afesim" SYMBOLIC)

add_library(afesim_models STATIC)
add_library(afesim::models ALIAS afesim_models)
afesim_add_folders(afesim_models core afe sensor timing dsp)
afesim_warnings(afesim_models)
set_target_properties(afesim_models PROPERTIES EXPORT_NAME models POSITION_INDEPENDENT_CODE ON)
target_compile_features(afesim_models PUBLIC cxx_std_17)
target_compile_options(afesim_models PRIVATE -fno-math-errno -fno-semantic-interposition)
# GCC packs neighbouring scalars into vectors, whose loads then wait for the separate stores that came before.
target_compile_options(afesim_models PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
target_include_directories(afesim_models PUBLIC "$<BUILD_INTERFACE:${PROJECT_BINARY_DIR}/include>"
                                                "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(afesim_models PUBLIC SystemC::systemc PRIVATE hwy::hwy)
