#include "platforms/io/capture/binary/binary_formats.hpp"
#include "platforms/io/capture/survey.hpp"
#include "platforms/io/capture/table/table_capture.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/errors.hpp"
#include "tb/fuzz/fuzz_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        io::reading_options options;
        if (size % 4 == 0) options.sample_rate_hz = 1e8;
        if (size % 13 == 0) options.time_unit_s = 1e-9;
        if (size % 7 == 0) options.radixes.push_back({"A", io::radix::hexadecimal});
        if (size % 11 == 0) options.time_column = "2";
        const auto capture = io::detail::OPEN_CAPTURE(test::fuzz_file(data, size), options);
        const io::capture_survey survey = io::survey_capture(*capture);
        test::require(survey.sample_period >= 0);
        for (const io::capture_signal& signal : capture->header().signals) {
            const io::channel_survey& channel = survey.channels.at(signal.channel);
            io::reading_of(capture->header(), survey, signal);
            test::require(channel.samples == 0 ||
                          (survey.start <= channel.start && channel.start <= channel.end && channel.end <= survey.end));
        }
    } catch (const io::input_error&) {
    }
    return 0;
}
