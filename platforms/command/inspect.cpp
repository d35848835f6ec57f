#include "platforms/command/capture_options.hpp"
#include "platforms/command/commands.hpp"
#include "platforms/command/replay/listing.hpp"

#include <iostream>

namespace afesim::cli {
namespace {

int inspect_capture(const arguments& given) {
    const replay::surveyed_capture capture(given.operand("a capture"), sample_rate_hz(given));
    print_warnings(capture.survey.warnings);
    if (given.has("json"))
        replay::list_capture_as_json(std::cout, capture);
    else
        replay::list_capture(std::cout, capture);
    if (!std::cout.flush()) throw io::output_error("cannot write to the standard output");
    return status_done;
}

} // namespace

command inspect_command() {
    return {"inspect",
            "CAPTURE",
            "Lists the signals in a VCD or in an analyser's, scope's or SPICE table",
            {flag("json", "Prints JSON"), sample_rate_option()},
            inspect_capture};
}

} // namespace afesim::cli
