# One library a kind of file.

afesim_platform_library(afesim_io_text FOLDERS text LINK ZLIB::ZLIB)
add_subdirectory(config)

afesim_platform_library(afesim_io_output FOLDERS output)

afesim_platform_library(afesim_io_image FOLDERS image LINK afesim_io_output)
target_link_libraries(afesim_io_image PRIVATE PNG::PNG TIFF::TIFF JPEG::JPEG PkgConfig::AFESIM_EXIF PkgConfig::AFESIM_LCMS)

include(../../third_party/fstapi.cmake)
afesim_platform_library(afesim_io_trace FOLDERS trace LINK afesim_io_output)
afesim_add_fstapi(afesim_io_trace)

afesim_platform_library(afesim_io_report FOLDERS report LINK afesim_io_output)
target_link_libraries(afesim_io_report PRIVATE nlohmann_json::nlohmann_json)

if(AFESIM_CLI)
    include(../../third_party/cfitsio.cmake)
    afesim_platform_library(afesim_io_fits FOLDERS fits LINK afesim_io_output)
    target_link_libraries(afesim_io_fits PRIVATE PkgConfig::AFESIM_CFITSIO)

    afesim_platform_library(afesim_io_process FOLDERS process)

    include(../../third_party/zip.cmake)
    afesim_platform_library(afesim_io_capture FOLDERS capture LINK afesim_io_text afesim_io_output)
    target_link_libraries(afesim_io_capture PRIVATE afesim_io_process afesim_io_trace PkgConfig::AFESIM_ZIP)
endif()
