afesim_platform_library(afesim_characterize FOLDERS . LINK afesim_run nlohmann_json::nlohmann_json)
