afesim_platform_library(afesim_regs FOLDERS . LINK nlohmann_json::nlohmann_json)
