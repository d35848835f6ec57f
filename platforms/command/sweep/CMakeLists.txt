afesim_platform_library(afesim_sweep FOLDERS . LINK afesim_run afesim_io_process)
target_link_libraries(afesim_sweep PRIVATE nlohmann_json::nlohmann_json)
