#include "platforms/command/run/read_plan.hpp"
#include "platforms/io/errors.hpp"
#include "tb/fuzz/fuzz_file.hpp"

/// The first line is a --set; the rest is a platform file.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using namespace afesim;
    const std::string_view text(reinterpret_cast<const char*>(data), size);
    const std::size_t line_end = std::min(text.find('\n'), size);
    std::string resolved;
    try {
        io::settings config = io::settings::parse(text.substr(line_end), "fuzz.toml");
        config.set(text.substr(0, line_end));
        resolved = run::read_plan({"fuzz.toml", config})->source.config.resolved_text();
    } catch (const io::input_error&) {
        return 0;
    }
    // What a report gives as its config must read back as itself.
    const auto again = run::read_plan({"resolved.toml", io::settings::parse(resolved, "resolved.toml")});
    test::require(again->source.config.resolved_text() == resolved);
    return 0;
}
