afesim_test(report FOLDERS . LINK afesim_io_report afesim_test_command nlohmann_json::nlohmann_json)
