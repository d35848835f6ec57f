afesim_platform_library(afesim_characterize FOLDERS . LINK afesim_catalog nlohmann_json::nlohmann_json)
