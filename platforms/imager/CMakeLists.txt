afesim_platform_library(afesim_imager FOLDERS detail/plan detail/board detail/rules detail/control detail/probe
                        LINK afesim_firmware afesim_io_config afesim_io_image afesim_io_report afesim_io_trace)
target_link_libraries(afesim_imager PRIVATE afesim_mcu)
