# One library a kind of file.

include(../../third_party/zlib.cmake)
afesim_platform_library(afesim_io_text FOLDERS text LINK ZLIB::ZLIB)
add_subdirectory(config)
