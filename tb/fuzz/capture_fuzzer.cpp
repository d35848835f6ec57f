#include "platforms/io/capture/survey.hpp"
#include "platforms/io/capture/table/table_capture.hpp"
#include "platforms/io/capture/vcd/vcd_capture.hpp"
#include "platforms/io/errors.hpp"
#include "tb/fuzz/fuzz_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    try {
        const auto rate_hz = size % 4 == 0 ? std::optional(1e8) : std::nullopt;
        const auto capture = io::detail::OPEN_CAPTURE(test::fuzz_file(data, size), rate_hz);
        const io::capture_survey survey = io::survey_capture(*capture);
        test::require(survey.sample_period >= 0);
        for (const io::capture_signal& signal : capture->header().signals) {
            const io::channel_survey& channel = survey.channels.at(signal.channel);
            test::require(channel.samples == 0 ||
                          (survey.start <= channel.start && channel.start <= channel.end && channel.end <= survey.end));
        }
    } catch (const io::input_error&) {
    }
    return 0;
}
