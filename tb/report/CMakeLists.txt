afesim_test(report FOLDERS . LINK afesim_io_report nlohmann_json::nlohmann_json)
