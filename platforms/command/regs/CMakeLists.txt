afesim_platform_library(afesim_regs FOLDERS . LINK afesim_imager nlohmann_json::nlohmann_json)
