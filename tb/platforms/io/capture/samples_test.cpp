#include "tb/platforms/io/capture/read_back.hpp"

#include <catch2/catch.hpp>

namespace afesim::test {
namespace {

TEST_CASE("real simulators' dumps have their known signals and length") {
    const auto [name, signals, end] = GENERATE(table<std::string, std::size_t, picoseconds>({
        {"icarus_counter_tb", 8, 26'000_ms},
        {"icarus_rv32_soc_TB", 80, 1010_ns},
        {"verilator_vlt_dump", 736, 56_ns},
        {"ghdl_alu", 25, 500},
        {"model-sim_clkdiv2n_tb", 13, 510_ns},
        {"questa-sim_wellen-issue-57-uart", 127, 4370_ns},
        {"vcs_Apb_slave_uvm_new", 18, 405_ns},
        {"sigrok_libsigrok", 7, 2213166625_ns},
        {"systemc233_wave_registradores", 8, 600_ns},
        {"migen_fractional_time_stamp", 4, 15_ns},
        {"sigrok_real-analog", 13, 5_ms},
    }));
    const auto file = sample_file("vcd/" + name + ".vcd");
    if (!file) return;
    CAPTURE(name);
    const auto capture = io::open_capture(*file);
    CHECK(capture->header().signals.size() == signals);
    CHECK(io::survey_capture(*capture).end == end);
}

TEST_CASE("real scopes' exports have their known rows and range") {
    const auto [name, rows, start_s, end_s, min, max] =
        GENERATE(table<std::string, std::uint64_t, double, double, double, double>({
            {"rigol_DS1054Z-A", 1200, -3e-7, 2.995e-7, 2, 4.08},
            {"rigol_DS1102E-D", 600, -0.0006, 0.000598, -1.36, 4.48},
            {"rigol_DS1102D-A", 1024, -0.004688, 0.005552, 0.16, 8.08},
            {"agilent_MSO7034A_scope_3", 999, -0.001, 0.000996, -0.0315, 2.56225},
            {"agilent_MSO7034A_ascii_xy", 1000, -0.001, 0.000998, -0.0315, 2.56225},
            {"rs_rtp_02.Wfm", 4000, 0, 3999e-9, -0.284585, 0.237154},
        }));
    const auto file = sample_file("scope/" + name + ".csv");
    if (!file) return;
    CAPTURE(name);
    const auto rate_hz = name == "rs_rtp_02.Wfm" ? std::optional(1e9) : std::nullopt;
    if (rate_hz) CHECK_THROWS_WITH(io::open_capture(*file), Catch::Contains("--sample-rate"));
    // The known range is that of the file's second column.
    const io::channel_survey column =
        io::survey_capture(*io::open_capture(*file, at_rate(rate_hz))).channels.at(rate_hz ? 1 : 0);
    CHECK(column.kind == io::signal_kind::analog);
    CHECK(column.samples == rows);
    CHECK(to_seconds(column.start) == Approx(start_s));
    CHECK(to_seconds(column.end) == Approx(end_s));
    CHECK(column.min == Approx(min));
    CHECK(column.max == Approx(max));
}

TEST_CASE("a real SPI capture holds the bytes that sigrok decodes, as CSV and as VCD") {
    const std::string mode = GENERATE("cpol0_cpha0", "cpol1_cpha1"), extension = GENERATE(".csv", ".vcd");
    const auto file = sample_file("logic/sigrok_spi_0x35_" + mode + extension);
    if (!file) return;
    const auto capture = io::open_capture(*file);
    constexpr unsigned mosi = 2, clock = 4, select = 5;
    REQUIRE(capture->header().signals.at(select).leaf == "CS#");
    CHECK(io::survey_capture(*capture).sample_period == 62'500);

    std::vector<std::uint64_t> levels(8, 1), bytes;
    std::uint64_t shifted = 1;
    const auto stream = capture->read(std::vector<bool>(8, true));
    for (auto events = stream->next_events(); !events.empty(); events = stream->next_events())
        for (const io::capture_event& event : events) {
            if (event.channel == clock && event.logic.bits > levels[clock]) shifted = shifted << 1 | levels[mosi];
            levels[event.channel] = event.logic.bits;
            if (shifted > 0xFF) bytes.push_back(shifted & 0xFF);
            if (shifted > 0xFF || levels[select]) shifted = 1;
        }
    CHECK(bytes == std::vector<std::uint64_t>{0x35, 0x35, 0x35});
}

TEST_CASE("a real Saleae export with dates spans the time between its first and last stamps") {
    const auto file = sample_file("logic/saleae_iso8601_74hc595.csv");
    if (!file) return;
    const auto survey = io::survey_capture(*io::open_capture(*file));
    CHECK(survey.channels.size() == 3);
    CHECK(survey.end - survey.start == 211'260'550_ns - 197'352'115_ns);
}

} // namespace
} // namespace afesim::test
