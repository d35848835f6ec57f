#include <afesim/sensor/detail/ccd_register.hpp>

#include <algorithm>
#include <functional>
#include <iterator>

namespace afesim::detail {

parameter_list list_output_parameters(ccd_output_parameters& values) {
    return {
        {"transfer_loss", &values.transfer_loss, unit::share, 0, 1e-3,
         "Share of a packet that one transfer leaves behind"},
        {"conversion", &values.volts_per_e, unit::volt, 1e-9, 1e-3, "Output for one electron"},
        {"dc_level", &values.dc_v, unit::volt, 0, 30, "Mean reference level of the output"},
        {"feedthrough", &values.feedthrough_v, unit::volt, -3, 3, "Step in the output while RG is high"},
        {"bandwidth", &values.bandwidth_hz, unit::hertz, 1e4, 1e11, "First-order bandwidth of the output amplifier"},
        {"ktc_noise", &values.ktc_noise_v, unit::volt, 0, 0.1, "Rms noise that each reset leaves on the node"},
        {"read_noise", &values.read_noise_e, unit::none, 0, 1e4, "Rms electrons of noise that a CDS leaves"},
        {"flicker_noise", &values.flicker_noise_v, unit::volt, 0, 0.1, "Rms 1/f noise of the reference level"},
    };
}

ccd_register::ccd_register(const ccd_output_parameters& values, const die& specimen, std::size_t length,
                           unsigned channel, const video_path_parameters& path)
    : values_(values), pedestal_v_(path.pedestal_v), video_(values.dc_v, values.bandwidth_hz, path, specimen, channel),
      length_(length), packets_(length), lost_share_(length),
      ktc_noise_(derive(source_key(specimen.seed, "kTC noise"), channel)),
      read_noise_(derive(source_key(specimen.seed, "read noise"), channel)),
      flicker_(derive(source_key(specimen.seed, "flicker noise"), channel)) {
    if (specimen.ideal)
        values_.transfer_loss = values_.ktc_noise_v = values_.read_noise_e = values_.flicker_noise_v = 0;
    for (std::size_t stage = 0; stage < length; ++stage)
        lost_share_[stage] = static_cast<float>(-std::expm1(-values_.transfer_loss * static_cast<double>(stage + 1)));
}

void ccd_register::load(std::size_t first, const float* charge_e, std::size_t count) {
    if (packets_.size() <= length_) packets_.resize(length_ + 1);
    const auto stages = packets_.begin();
    const auto stage = [stages](std::size_t index) { return stages + static_cast<std::ptrdiff_t>(index); };
    // What has not left the register is kept aside. After a whole line that is at most the last packet's loss.
    const auto last_charged =
        std::find_if(std::reverse_iterator(stage(length_ + 1)), std::reverse_iterator(stage(next_packet_)),
                     [](float packet_e) { return packet_e != 0; });
    left_over_.assign(stage(next_packet_), last_charged.base());
    next_packet_ = 0;

    // What a packet loses on its way arrives with the one behind it.
    std::fill(stages, stage(first), 0.0F);
    pass_on_losses(charge_e, lost_share_.data() + first, count, packets_.data() + first);
    std::fill(stage(first + count + 1), stage(length_ + 1), 0.0F);
    std::transform(left_over_.begin(), left_over_.end(), stages, stages, std::plus<>());
}

const float* ccd_register::take_packets(std::size_t count) {
    const std::size_t first = next_packet_;
    if (packets_.size() < first + count) packets_.resize(first + count);
    next_packet_ = std::min(first + count, length_ + 1);
    return packets_.data() + first;
}

void ccd_register::take_references(std::size_t count, float* out) {
    constexpr std::uint64_t spacing = flicker_noise::knot_spacing;
    const float* ktc = ktc_noise_.run(resets_, count);
    while (count != 0) {
        if (const std::uint64_t knot = resets_ / spacing; knot != flicker_knot_) {
            const bool adjacent = knot != 0 && knot == flicker_knot_ + 1;
            flicker_begin_v_ = adjacent ? flicker_end_v_ : values_.flicker_noise_v * flicker_.at_knot(knot);
            flicker_end_v_ = values_.flicker_noise_v * flicker_.at_knot(knot + 1);
            flicker_knot_ = knot;
        }
        const double slope_v = (flicker_end_v_ - flicker_begin_v_) / spacing;
        const double flicker_v = flicker_begin_v_ + slope_v * static_cast<double>(resets_ % spacing);
        const std::size_t length = std::min<std::size_t>(count, spacing - resets_ % spacing);
        if (length == 1)
            *out = static_cast<float>(flicker_v + values_.ktc_noise_v * *ktc);
        else
            weighted_sum({{ktc, values_.ktc_noise_v}}, {flicker_v, slope_v}, length, out);
        resets_ += length;
        ktc += length;
        out += length;
        count -= length;
    }
}

void ccd_register::set_pins(picoseconds now, pin_change change) {
    if (change.rose(reset_gate)) {
        reset_on_.mark(now);
        video_.step(now, values_.dc_v + values_.feedthrough_v);
    }
    if (change.fell(reset_gate)) {
        reset_off_.mark(now);
        float reference_v = 0;
        take_references(1, &reference_v);
        video_.step(now, values_.dc_v + reference_v);
    }
    if (change.fell(shift_clock)) {
        shift_.mark(now);
        const double charge_e = *take_packets(1) + values_.read_noise_e * read_noise_.at(shifts_++);
        packet_drained_ = change.is_high(reset_gate);
        // A node that is never reset fills up, and the output goes no lower than ground.
        if (!packet_drained_)
            video_.step(now, std::max(0.0, video_.target_v() - values_.volts_per_e * charge_e - pedestal_v_));
    }
}

void ccd_register::begin_line(const line_transfer& line) {
    video_.begin_line(line, {{reset_gate.name, true}, {reset_gate.name, false}, {shift_clock.name, false}});
}

bool ccd_register::can_repeat(picoseconds now, const cadence& period) {
    const bool resets = reset_on_.is_periodic(now, period) && reset_off_.is_periodic(now, period);
    const bool rests =
        !reset_on_.came_in(now, period) && !reset_off_.came_in(now, period) && !shift_.came_in(now, period);
    return video_.arrays() != nullptr && (rests || (resets && shift_.is_periodic_or_idle(now, period)));
}

void ccd_register::repeat(picoseconds now, const cadence& period, std::size_t count) {
    if (!reset_on_.came_in(now, period)) return;
    periodic_video& line = *video_.arrays();
    const std::size_t pixel = line.claim(now + 1, count);
    const std::size_t slots = line.layout().slots;
    // The period that has just passed may belong to the line before, so the slots are found in the coming one.
    const std::size_t reset_on = line.slot_of(period.moved(reset_on_.last(), 1));
    const std::size_t reset_off = line.slot_of(period.moved(reset_off_.last(), 1));
    const bool shifts = shift_.came_in(now, period);
    const std::size_t shift = shifts && !packet_drained_ ? line.slot_of(period.moved(shift_.last(), 1)) : slots;
    const float* packets = shifts ? take_packets(count) : nullptr;

    // From the reset on, each slot's target follows from the slot before.
    for (std::size_t turn = 0; turn < slots; ++turn) {
        const std::size_t slot = (reset_on + turn) % slots;
        float* targets = line.targets(slot) + pixel;
        const float* before = slot == 0 ? line.targets(slots - 1) + pixel - 1 : line.targets(slot - 1) + pixel;
        if (slot == reset_on) {
            weighted_sum({}, {values_.feedthrough_v}, count, targets);
        } else if (slot == reset_off) {
            take_references(count, targets);
            before = targets;
        } else if (slot != shift) {
            std::copy_n(before, count, targets);
        }
        if (slot != shift) continue;
        const bounds range =
            weighted_sum({{before, 1},
                          {packets, -values_.volts_per_e},
                          {read_noise_.run(shifts_, count), -values_.volts_per_e * values_.read_noise_e}},
                         {-pedestal_v_}, count, targets);
        if (const auto ground = static_cast<float>(-values_.dc_v); range.low < ground)
            std::replace_if(
                targets, targets + count, [=](float target) { return target < ground; }, ground);
    }

    if (shifts) shifts_ += count;
    video_.set_target(values_.dc_v + line.targets(slots - 1)[pixel + count - 1]);
    for (edge_timer* timer : {&reset_on_, &reset_off_, &shift_}) timer->repeat(now, period, count);
}

} // namespace afesim::detail
