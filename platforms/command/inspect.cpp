#include "platforms/command/capture_options.hpp"
#include "platforms/command/commands.hpp"
#include "platforms/command/replay/listing.hpp"

#include <iostream>

namespace afesim::cli {
namespace {

int inspect_capture(const arguments& given) {
    const std::string& file = given.operand("a capture");
    const replay::surveyed_capture capture(file, reading_options_for(given, {file}, file));
    reject_unknown_signals(given, {&capture.header()});
    print_warnings(replay::inspection_warnings(capture));
    if (given.has("json"))
        replay::list_capture_as_json(std::cout, capture);
    else
        replay::list_capture(std::cout, capture);
    if (!std::cout.flush()) throw io::output_error("cannot write to the standard output");
    return status_done;
}

} // namespace

command inspect_command() {
    return {"inspect", "CAPTURE", "Lists the signals in a capture, and says how they are read",
            with_reading_options({flag("json", "Prints JSON")}), inspect_capture};
}

} // namespace afesim::cli
