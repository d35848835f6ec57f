#include "tb/system/properties/clocked_chip.hpp"

namespace afesim::test {

detail::waveform::piece striped_video::piece_at(picoseconds time) const {
    constexpr double reference_v = 6;
    if (time < 0) return {{long_ago, reference_v, reference_v, 0}, 0};
    const picoseconds start = time - time % period_;
    const picoseconds step = start + period_ * 55 / 100;
    if (time < step) return {{start, reference_v, reference_v, 0}, step};
    const std::size_t percent = static_cast<std::size_t>(time / period_) % line_pixels_ * 100 / line_pixels_;
    const double level_v = reference_v - (percent >= 50 && percent < 85 ? 0.2 : 0);
    return {{step, level_v, level_v, 0}, start + period_};
}

clocked_chip::clocked_chip(const board::plan& design)
    : design_(design), logic_(design.afe.make_logic()), sequencer_(design.timing),
      player_(design.afe.description->pins, *logic_), video_(sequencer_.period(), design.timing.line_pixels),
      host_levels_(detail::rest_levels(design.afe.description->pins)) {
    for (const detail::pin& each : design.afe.description->pins)
        if (each.kind == detail::pin_kind::analog_in) logic_->connect(each.index, &video_);
    logic_->add_connected(~detail::pin_mask{0});
    next_line();

    hal_.context = this;
    hal_.spi_transfer = [](void* self, const afe_spi_format* format, std::uint32_t word) {
        static_cast<clocked_chip*>(self)->send_serial(*format, word);
    };
    hal_.bus_write = [](void* self, const afe_bus_timing*, std::uint8_t address, std::uint8_t data) {
        static_cast<clocked_chip*>(self)->send_parallel(address, data);
    };
    hal_.delay_ns = [](void* self, std::uint32_t time_ns) { static_cast<clocked_chip*>(self)->wait(time_ns * 1_ns); };
    hal_.gpio_write = [](void* self, afe_line line, bool high) {
        auto& chip = *static_cast<clocked_chip*>(self);
        if (line == AFE_LINE_RESET) chip.drive({"XRST", "RESETN"}, high);
        if (line == AFE_LINE_STANDBY) chip.drive({"STBYN", "STBY"}, high);
        if (line == AFE_LINE_BUS_REQUEST) chip.drive({"SYNCH", "OEB"}, high);
    };
}

void clocked_chip::initialise() {
    const afe_driver* driver = afe_find_driver(std::string(design_.afe.description->name).c_str());
    const auto clock_hz = static_cast<std::uint32_t>(design_.timing.pixel_clock_hz * driver->channels);
    const afe_setup setup{clock_hz, AFE_SENSOR_CCD, driver->channels == 3 ? AFE_COLOUR_BY_PIXEL : AFE_ONE_CHANNEL, 0};
    wait(1_us);
    afe_init(&device_, driver, &hal_, &setup);
}

void clocked_chip::next_line() {
    line_ = sequencer_.next_line();
    logic_->output().forget_before(line_.start - 1);
    player_.begin(line_);
}

void clocked_chip::wait(picoseconds duration) {
    for (now_ += duration; line_.end() <= now_; next_line()) {
        player_.play_until(line_.end());
        logic_->flush(line_.end() - 1);
    }
    player_.play_until(now_);
}

void clocked_chip::interrupt(picoseconds lines, const std::function<void(picoseconds, picoseconds)>& meddle) {
    for (picoseconds skipped = 0; skipped < lines; ++skipped) line_ = sequencer_.next_line();
    meddle(now_, line_.end() - 1);
    now_ = line_.end();
    next_line();
    host_levels_ = detail::rest_levels(design_.afe.description->pins);
    player_.set_real_pins(now_, host_levels_);
}

std::vector<detail::bus_word> clocked_chip::words_after(picoseconds lines) {
    sequencer_.start_frames();
    wait(line_.end() - now_ + (lines + 1) * sequencer_.line_time() - 1);
    std::vector<detail::bus_word> words;
    for (picoseconds time = line_.start; time < now_; time += sequencer_.period() / 12)
        words.push_back(logic_->output().at(time));
    return words;
}

void clocked_chip::drive(const detail::pin& input, unsigned value) {
    host_levels_ = (host_levels_ & ~input.mask()) | ((value << input.index) & input.mask());
    player_.set_real_pins(now_, host_levels_);
    wait(70_ns);
}

void clocked_chip::drive(std::initializer_list<std::string_view> names, unsigned value) {
    for (const std::string_view name : names)
        if (const detail::pin* input = design_.afe.description->find_pin(name)) drive(*input, value);
}

void clocked_chip::send_serial(const afe_spi_format& format, std::uint32_t word) {
    const detail::serial_format& port = *design_.afe.description->serial;
    drive(port.clock, 0);
    drive(port.select, 0);
    for (unsigned i = 0; i < format.word_bits; ++i) {
        drive(port.data, word >> (format.lsb_first ? i : format.word_bits - 1 - i));
        drive(port.clock, 1);
        drive(port.clock, 0);
    }
    drive(port.select, 1);
}

void clocked_chip::send_parallel(unsigned address, unsigned data) {
    drive({"AD"}, address);
    drive({"D"}, data);
    drive({"CSB", "WRB"}, 0);
    drive({"WRB", "CSB"}, 1);
}

} // namespace afesim::test
