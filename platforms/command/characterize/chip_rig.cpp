#include "platforms/command/characterize/chip_rig.hpp"

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/io/output/interruption.hpp"

#include <afesim/dsp/word_decoder.hpp>

#include <algorithm>
#include <stdexcept>

namespace afesim::characterize {
namespace {

/// Room after a line for the words that are still in the chip.
constexpr std::size_t pipeline_pixels = 40;

bool holds_a_gain(const detail::field& part) { return part.quantity_unit == "dB" || part.quantity_unit == "V/V"; }

/// Line after line with no vertical blanking and no jitter. Windows that reach the line's end still do.
timing_parameters endless_lines(const subject& lab) {
    timing_parameters timing = lab.plan->timing;
    const std::size_t end = timing.line_pixels;
    timing.line_pixels = std::max(end, lab.line.first_pixel + lab.line.width + pipeline_pixels);
    timing.wait_for_start = false;
    timing.jitter = 0;
    timing.shutter.clear();
    for (pulse& each : timing.pulses) {
        if (each.active_outside_lines) each.lines.reset();
        if (!each.pixels || timing.line_pixels == end) continue;
        if (each.pixels->to == end) each.pixels->to = timing.line_pixels;
        if (each.pixels->from > each.pixels->to) each.pixels->from += timing.line_pixels - end;
    }
    return timing;
}

} // namespace

chip_setup::chip_setup(const board::imager_board& finished) : writes(finished.afe().writes()) {
    const detail::chip_description& chip = *finished.plan().afe.description;
    control_levels = detail::rest_levels(chip.pins);
    for (const detail::pin* each : board::control_pins(chip)) {
        const board::net* wire = finished.wires().nets().find(each->name);
        if (wire == nullptr || !wire->logic || wire->pads_side != nullptr) continue;
        control_levels = (control_levels & ~each->mask()) | (wire->logic->read() ? each->mask() : 0);
    }
}

chip_rig::chip_rig(const subject& lab, const chip_setup& setup)
    : lab_(lab), chip_(lab.plan->afe.make_logic()), sequencer_(endless_lines(lab)),
      line_(detail::line_sequencer(sequencer_).next_line()), generator_(lab.video, *line_.pattern),
      player_(lab.chip().pins, gate_), latch_phases_(edge_phases(*line_.pattern, lab.line.clock_pulse, lab.line.edge)),
      signals_v_(1 + line_.pattern->pixels) {
    for (const detail::field& part : lab.chip().registers.fields)
        if (holds_a_gain(part) && (gain_field_ == nullptr || part.place.width > gain_field_->place.width))
            gain_field_ = &part;
    if (gain_field_ == nullptr) throw std::logic_error("the chip's description has no field in dB or V/V");

    chip_->add_connected(player_.pins_driven_by(line_));
    player_.set_real_pins(0, setup.control_levels);
    for (const register_write& write : setup.writes) chip_->registers().queue({write.time, write.address, write.value});
    do row({});
    while (chip_->registers().next_queued_time() != never);
}

void chip_rig::set_field(const detail::field& part, unsigned code) {
    const detail::register_file& held = chip_->registers().written();
    const std::uint32_t before = held.value(part.address, held.bank_of(part.address));
    chip_->overwrite(line_.end() - 1, part.address, (before & ~part.place.mask()) | code << part.place.lsb);
}

void chip_rig::set_gain(unsigned code) {
    const detail::register_map& map = lab_.chip().registers;
    for (const detail::field& part : map.fields) {
        if (!holds_a_gain(part)) continue;
        const unsigned wanted = part.place.width == gain_field_->place.width ? code : part.reset;
        const unsigned banks = map.find(part.address)->banks;
        if (banks == 1) {
            set_field(part, wanted);
            continue;
        }
        const unsigned selected = chip_->registers().written().get(*map.bank_select);
        for (unsigned bank = 0; bank < banks; ++bank) {
            set_field(*map.bank_select, bank);
            set_field(part, wanted);
        }
        set_field(*map.bank_select, selected);
    }
}

const line_codes& chip_rig::row(const stimulus& input) {
    io::throw_if_interrupted();
    std::fill(signals_v_.begin(), signals_v_.end(), 0.0F);
    if (input.draw) input.draw(signals_v_.data() + 1 + lab_.line.first_pixel, width());
    if (input.black_v != 0)
        for (float& signal_v : signals_v_) signal_v += static_cast<float>(input.black_v);
    codes_.clear();
    for (std::size_t line = 0; line < lines_per_row(); ++line) {
        play_line(input);
        read_line();
    }
    return codes_;
}

void chip_rig::play_line(const stimulus& input) {
    line_ = sequencer_.next_line();
    const detail::waveform& video = generator_.play(line_, signals_v_.data() + 1, input.shift_v);
    const unsigned inputs = lab_.is_camera ? 1 : 3;
    for (unsigned index = 0; index < inputs; ++index) chip_->connect(index, &video);
    chip_->output().forget_before(line_.start - 1);
    player_.begin(line_);
    player_.play_until(line_.end());
    chip_->flush(line_.end() - 1);
}

/// `word` counts from the first active pixel's first.
picoseconds chip_rig::latch_time(std::size_t word) const {
    const auto latency = static_cast<std::size_t>(lab_.line.latency + chip_->output_format().extra_latency);
    const std::size_t latch = latency + lab_.line.first_pixel * stride() * words_per_code() + word;
    return line_.start + static_cast<picoseconds>(latch / latch_phases_.size()) * pixel_period() +
           latch_phases_[latch % latch_phases_.size()];
}

void chip_rig::read_line() {
    const std::size_t per_pixel = stride() * words_per_code();
    words_.resize(width() * per_pixel);
    std::vector<detail::recurring> latches(per_pixel);
    for (std::size_t word = 0; word < per_pixel; ++word) latches[word] = {latch_time(word), pixel_period()};
    chip_->output().read_run(latches.data(), per_pixel, width(), words_.data());

    const std::size_t first = codes_.size();
    codes_.resize(first + width() * stride());
    const std::size_t high = lab_.line.bytes == byte_order::low_first ? 1 : 0;
    for (std::size_t i = 0; first + i < codes_.size(); ++i) {
        const auto value = [this](std::size_t word) { return detail::is_valid(words_[word]) ? words_[word] : 0; };
        codes_[first + i] = static_cast<std::uint16_t>(
            words_per_code() == 1 ? value(i) : value(2 * i + high) << 8 | value(2 * i + 1 - high));
    }
    word_decoder decoder;
    decoder.coding = chip_->output_format().coding;
    if (!decoder.coding.is_plain() && is_readable()) decoder(codes_.data() + first, codes_.size() - first);
}

std::optional<picoseconds> chip_rig::latency(double step_v) {
    const std::size_t middle = width() / 2;
    gate_.takes_runs = false;
    row({[&](float* signals_v, std::size_t count) {
        std::fill(signals_v + middle, signals_v + count, static_cast<float>(step_v));
    }});
    gate_.takes_runs = true;

    const std::uint16_t* last_line = codes_.data() + codes_.size() - width() * stride();
    const int low = last_line[middle / 2 * stride()];
    const int high = last_line[(middle + middle / 2) * stride()];
    if (high - low < lab_.top_code() / 16) return std::nullopt;
    std::size_t code = middle / 2 * stride();
    while (last_line[code] < (low + high) / 2) ++code;

    picoseconds launched = long_ago;
    detail::bus_record changes = chip_->output();
    while (changes.next_time() <= latch_time(code * words_per_code())) launched = changes.take_next().cause;
    if (launched == long_ago) return std::nullopt;

    // The first sample after the step, which has the phase of the line's last.
    const picoseconds stepped = line_.start +
                                static_cast<picoseconds>(lab_.line.first_pixel + middle) * pixel_period() +
                                generator_.data_phase();
    picoseconds last_sample = long_ago;
    for (const detail::sampled_input& input : chip_->analog_inputs())
        last_sample = std::max(last_sample, input.last_aperture(detail::hold::signal));
    return launched - stepped - ((last_sample - stepped) % pixel_period() + pixel_period()) % pixel_period();
}

} // namespace afesim::characterize
