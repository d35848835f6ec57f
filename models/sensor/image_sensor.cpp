#include <afesim/sensor/image_sensor.hpp>

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/line_wiring.hpp>
#include <afesim/core/detail/module_pins.hpp>
#include <afesim/core/detail/processes.hpp>
#include <afesim/sensor/detail/readout_journal.hpp>

#include <deque>

namespace afesim {

struct image_sensor::wiring {
    detail::kernel_clock clock;
    detail::logic_inputs inputs;
    detail::pulse_listener& listener;
    detail::pattern_player player;
    std::vector<std::pair<detail::video_output*, detail::analog_driver>> outputs;

    /// A target that the path's delay holds back from its signal.
    struct delayed_target {
        picoseconds due;
        std::size_t output;
        double target_v;
    };
    picoseconds delay = 0;
    std::deque<delayed_target> on_the_way = {};
};

image_sensor::image_sensor(const sc_core::sc_module_name& name, std::unique_ptr<detail::sensor_logic> logic)
    : sc_module(name), line_in(
                           "line_in", [this](detail::line_transfer& line) { pass_line(line); },
                           [this] { return detail::pulse_pins_of(*this); }),
      logic_(std::move(logic)) {}

image_sensor::~image_sensor() = default;

detail::sensor_logic& detail::sensor_logic::of(const image_sensor& module) { return module.logic(); }

detail::readout_journal& detail::readout_journal::keep(image_sensor& sensor) {
    sensor.journal_ = std::make_unique<readout_journal>(*sensor.logic_);
    return *sensor.journal_;
}

double image_sensor::saturated_share(std::size_t colour) const { return logic_->saturated_share(colour); }

void image_sensor::end_of_elaboration() {
    const auto pins = logic_->pins();
    detail::pulse_listener& listener = journal_ ? static_cast<detail::pulse_listener&>(*journal_) : *logic_;
    wiring_ = std::make_unique<wiring>(wiring{{}, {*this, pins}, listener, {pins, listener}, {}});
    for (const detail::pin& each : pins) {
        if (each.kind != detail::pin_kind::analog_out) continue;
        detail::video_output& video = logic_->video(each.index);
        auto* port = detail::find_port<analog_out>(*this, each.name);
        wiring_->outputs.emplace_back(&video, port);
        if (!video.far_end() || line_in.is_bound()) continue;
        wiring_->delay = video.far_end()->delay();
        if (auto* signal = dynamic_cast<analog_signal*>(port->get_interface()))
            signal->curve().set_stand_in(video.far_end());
    }
    detail::warn_if_no_lines(*this, line_in, line_out);
    if (line_in.is_bound()) return detail::warn_of_bound_pins(*this);
    // At time 0 the output is at its DC level already.
    for (auto& [video, driver] : wiring_->outputs) driver.drive(video->target_v(), 0);
    AFESIM_HAS_PROCESS(image_sensor);
    SC_METHOD(take_inputs);
    wiring_->inputs.add_to(sensitive);
    if (wiring_->delay == 0) return;
    SC_METHOD(deliver_targets);
}

void image_sensor::take_inputs() {
    const picoseconds now = wiring_->clock.now();
    wiring_->listener.set_pins(now, wiring_->inputs.read());
    if (wiring_->delay == 0) {
        for (auto& [video, driver] : wiring_->outputs) driver.drive(video->target_v(), video->tau_s());
        return;
    }
    for (std::size_t i = 0; i < wiring_->outputs.size(); ++i)
        wiring_->on_the_way.push_back({now + wiring_->delay, i, wiring_->outputs[i].first->target_v()});
    target_due_.notify(wiring_->clock.to_kernel(wiring_->delay));
}

void image_sensor::deliver_targets() {
    auto& waiting = wiring_->on_the_way;
    const picoseconds now = wiring_->clock.now();
    while (!waiting.empty() && waiting.front().due <= now) {
        auto& [video, driver] = wiring_->outputs[waiting.front().output];
        driver.drive(waiting.front().target_v, video->tau_s());
        waiting.pop_front();
    }
    if (!waiting.empty()) target_due_.notify(wiring_->clock.to_kernel(waiting.front().due - now));
    next_trigger(target_due_);
}

void image_sensor::pass_line(detail::line_transfer& line) {
    logic_->begin_line(line);
    wiring_->player.begin(line);
    wiring_->player.play_until(line.end());
    for (std::size_t i = 0; i < wiring_->outputs.size(); ++i)
        line.video.at(i) = &wiring_->outputs[i].first->finish_line();
    line_out.send(line);
}

} // namespace afesim
