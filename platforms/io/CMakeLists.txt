# One library a kind of file.

include(../../third_party/zlib.cmake)
afesim_platform_library(afesim_io_text FOLDERS text LINK ZLIB::ZLIB)
afesim_platform_library(afesim_io_capture FOLDERS capture LINK afesim_io_text afesim_io_output)
add_subdirectory(config)

afesim_platform_library(afesim_io_output FOLDERS output)

include(../../third_party/images.cmake)
afesim_platform_library(afesim_io_image FOLDERS image LINK afesim_io_output)
target_link_libraries(afesim_io_image PRIVATE PNG::PNG TIFF::TIFF JPEG::JPEG PkgConfig::AFESIM_EXIF)

afesim_platform_library(afesim_io_trace FOLDERS trace LINK afesim_io_output)

afesim_platform_library(afesim_io_report FOLDERS report LINK afesim_io_output)
target_link_libraries(afesim_io_report PRIVATE nlohmann_json::nlohmann_json)
