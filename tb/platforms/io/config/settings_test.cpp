#include "platforms/io/config/presets.hpp"
#include "platforms/io/config/settings.hpp"
#include "platforms/io/errors.hpp"
#include "tb/support/files.hpp"

#include <catch2/catch.hpp>

#include <random>

namespace {

using namespace afesim;
using Catch::Contains;
using io::settings;
using io::unit;

struct example_platform {
    double clock_hz = 1e6;
    picoseconds delay = 2000;
    double duty = 0.5;
    int width = 8;
    bool noisy = true;
    enum class shade { light, dark } tone = shade::light;
    std::string name = "plain";
    std::vector<std::string> writes;
    io::time_or_share rise;

    explicit example_platform(settings& config) {
        config.read("timing", {{"pixel_clock", &clock_hz, unit::hertz, 1e3, 1e8, "Pixel rate"},
                               {"delay", &delay, unit::second, 0, 1, ""},
                               {"duty", &duty, unit::share, 0, 1, ""}});
        config.read("sensor", {{"width", &width, unit::none, 1, 4096, ""},
                               detail::flag("noisy", noisy, ""),
                               detail::one_of("tone", tone, {"light", "dark"}, "")});
        config.read_text("name", name, "");
        config.read_texts("writes", writes, "");
        config.read_phase("timing.shp.rise", rise, "");
        config.reject_unknown_keys();
    }
};

example_platform read_example(settings config) { return example_platform(config); }

example_platform example_with(const std::string& assignment) {
    settings config;
    config.set(assignment);
    return read_example(config);
}

} // namespace

TEST_CASE("quantities are read with their prefixes") {
    const auto [text, value, of] = GENERATE(table<std::string, double, unit>({
        {"36MHz", 36e6, unit::hertz},
        {"6.9ns", 6.9e-9, unit::second},
        {" 0.1 uF ", 1e-7, unit::farad},
        {"3\u00b5s", 3e-6, unit::second},
        {"3\u00a0\u03bcs", 3e-6, unit::second},
        {"25 %", 0.25, unit::share},
        {"\u22121.5e2mV", -0.15, unit::volt},
        {"2.2k\u03a9", 2200, unit::ohm},
        {"15fF", 15e-15, unit::farad},
        {"60\u00b0C", 60, unit::celsius},
        {"0x80", 128, unit::none},
        {"-0b11", -3, unit::none},
    }));
    const io::quantity amount = io::parse_quantity(text).value_or(io::quantity{});
    CHECK(amount.value == value);
    CHECK(amount.measured_in == of);
}

TEST_CASE("what is not a quantity is not guessed at") {
    for (const char* text : {"", "-", "MHz", "6,9ns", "36mhz", "36M", "nan", "--1", "1e999", "5k%", "0x", "1ns2"})
        CHECK_FALSE(io::parse_quantity(text));
}

TEST_CASE("exact text reads back bit for bit") {
    CHECK(io::exact_text({6.9e-9, unit::second}) == "6.9ns");
    CHECK(io::exact_text({0.07, unit::share}) == "7%");
    CHECK(io::exact_text({-0.00025, unit::none}) == "-0.00025");
    std::mt19937_64 random(1);
    for (int i = 0; i < 3000; ++i) {
        const double value = std::pow(10.0, std::uniform_real_distribution(-20.0, 20.0)(random));
        const std::string text = io::exact_text({value, static_cast<unit>(i % 3)});
        REQUIRE(io::parse_quantity(text).value_or(io::quantity{}).value == value);
    }
}

TEST_CASE("a file lies over what it extends and --set over both") {
    const test::scratch_folder folder;
    std::filesystem::create_directory(folder / "parts");
    folder.write("parts/base.toml", "name = 'base'\n[timing]\npixel_clock = '10MHz'\ndelay = '1ns'\nduty = 0.1\n");
    settings config = settings::load(
        folder.write("top.toml", "\xef\xbb\xbf"
                                 "format = 1\r\nextends = 'parts/base.toml'\r\ntiming.delay = '6.9 ns'\r\n"));
    for (const char* assignment : {"timing.duty=25%", "sensor.tone = \"dark\"", "sensor.noisy=false",
                                   "writes=[1=0x100, 'a,b']", "timing.shp.rise=25%"})
        config.set(assignment);

    const example_platform platform(config);
    CHECK(platform.name == "base");
    CHECK(platform.clock_hz == 1e7);
    CHECK(platform.delay == 6900);
    CHECK(platform.duty == 0.25);
    CHECK(platform.width == 8);
    CHECK_FALSE(platform.noisy);
    CHECK(platform.tone == example_platform::shade::dark);
    CHECK(platform.writes == std::vector<std::string>{"1=0x100", "a,b"});
    CHECK(platform.rise.within(40'000) == 10'000);
    CHECK(config.has("timing.shp"));
    CHECK_FALSE(config.has("sensor.width"));
    CHECK(config.find_read("timing.delay")->amount.value_or(io::quantity{}).value == 6.9e-9);
}

TEST_CASE("the resolved text reproduces every value") {
    settings config;
    for (const char* assignment :
         {"timing.pixel_clock=33.333333333333336MHz", "name=a \"b\"\\\n", "timing.shp.rise=7.001ns"})
        config.set(assignment);
    const example_platform first(config);
    CHECK_THAT(config.resolved_text(), Contains("[sensor]\nwidth = 8\nnoisy = true\ntone = \"light\"\n"));
    CHECK_THAT(config.given_text(), !Contains("width"));
    for (const std::string& text : {config.resolved_text(), config.given_text()}) {
        const example_platform second = read_example(settings::parse(text, "again"));
        CHECK(second.clock_hz == first.clock_hz);
        CHECK(second.name == first.name);
        CHECK(second.rise.within(1) == 7001);
    }
}

TEST_CASE("a bad value is named with what is allowed") {
    const auto [assignment, message] = GENERATE(table<std::string, std::string>({
        {"timing.pixel_clock=36", "--set: timing.pixel_clock = 36: must be a frequency, such as 36MHz"},
        {"timing.pixel_clock=36ns", "must be a frequency"},
        {"timing.pixel_clock=1GHz", "must be from 1 kHz to 100 MHz"},
        {"timing.pixel_clock=infHz", "must be from 1 kHz to 100 MHz"},
        {"timing.pixel_clock=[1]", "not an array"},
        {"sensor.width=2.5", "a whole number, from 1 to 4096"},
        {"sensor.noisy=maybe", "one of false, true"},
        {"sensor.tone=grey", "one of light, dark"},
        {"timing.shp.rise=0.3", "such as 25%"},
        {"timing.shp.rise=900%", "from -200% to 200%"},
        {"timing.pixel_clok=1MHz", "unknown key timing.pixel_clok; did you mean timing.pixel_clock?"},
        {"width=4", "did you mean sensor.width?"},
        {"timing.duty", "write KEY=VALUE"},
        {"a..b=1", "is not a key"},
    }));
    CHECK_THROWS_AS(example_with(assignment), io::input_error);
    CHECK_THROWS_WITH(example_with(assignment), Contains(message));
}

TEST_CASE("zero needs no unit") { CHECK(example_with("timing.delay=0").delay == 0); }

TEST_CASE("a bad file is named with its line") {
    std::string endless_key;
    for (int i = 0; i < 100'000; ++i) endless_key += "a.";
    const auto [text, message] = GENERATE_COPY(table<std::string, std::string>({
        {"\n[timing]\npixel_clock = 36MHz # fast\n", "go in quotes: pixel_clock = \"36MHz\""},
        {"\n[timing]\ndelay = '2V'\n", "mine.toml:3: timing.delay = \"2V\": must be a time"},
        {"zebra = 1\napple = 2\n", "mine.toml:1: unknown key zebra"},
        {"format = 2\n", "format 2 needs a newer afesim"},
        {"extends = 'mine.toml'\n", "circle"},
        {"extends = 'other.toml'\n", "mine.toml:1: extends: "},
        {"extends = 'nothing'\n", "neither a preset nor a file"},
        {"name = 2020-01-01\n", "name must be a number, text"},
        {"[a.a.a.a.a.a.a.a.a]\nb = 1\n", "at most 8 deep"},
        {endless_key + "a = 1\n", "at most 8 deep"},
        {std::string(300'000, '\n'), "mine.toml"},
    }));
    const test::scratch_folder folder;
    CHECK_THROWS_WITH(read_example(settings::load(folder.write("mine.toml", text))), Contains(message));
}

TEST_CASE("a printed preset is the same platform as the preset") {
    const test::scratch_folder folder;
    for (const io::preset& preset : io::presets()) {
        const std::string expected = settings::load(std::string(preset.name)).given_text();
        CHECK(settings::load(folder.write("copy.toml", preset.text)).given_text() == expected);
        CHECK(settings::parse("extends = '" + std::string(preset.name) + "'", "child").given_text() == expected);
    }
    CHECK_THROWS_WITH(settings::load("camera-none"), Contains("neither a preset nor a file"));
}

TEST_CASE("only the dots of a key count as nesting") {
    const auto repeated = [](std::string_view part, int times) {
        std::string text;
        while (times-- > 0) text += part;
        return text;
    };
    for (const char* part : {R"(",".)", "'#'.", R"("\"," . )"})
        CHECK_THROWS_WITH(settings::parse("x = '''a''''\n" + repeated(part, 30'000) + "z = 1\n", "a.toml"),
                          Contains("a.toml:2: tables nest"));
    const std::string dots = repeated(". ", 70);
    CHECK_NOTHROW(settings::parse("# it's " + dots + "\na = '" + dots + "'\nb = '''\n" + dots + "'''\n", "a.toml"));
}
