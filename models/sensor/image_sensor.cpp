#include <afesim/sensor/image_sensor.hpp>

#include <afesim/core/detail/kernel_time.hpp>
#include <afesim/core/detail/module_pins.hpp>
#include <afesim/sensor/detail/sensor_logic.hpp>

namespace afesim {

struct image_sensor::wiring {
    detail::kernel_clock clock;
    detail::logic_inputs inputs;
    detail::pattern_player player;
    std::vector<std::pair<detail::video_output*, detail::analog_driver>> outputs;
};

image_sensor::image_sensor(const sc_core::sc_module_name& name, std::unique_ptr<detail::sensor_logic> logic)
    : sc_module(name), line_in("line_in", [this](detail::line_transfer& line) { pass_line(line); }),
      logic_(std::move(logic)) {}

image_sensor::~image_sensor() = default;

void image_sensor::end_of_elaboration() {
    const auto pins = logic_->pins();
    wiring_ = std::make_unique<wiring>(wiring{{}, {*this, pins}, {pins, *logic_}, {}});
    for (const detail::pin& each : pins) {
        if (each.kind == detail::pin_kind::analog_out)
            wiring_->outputs.emplace_back(&logic_->video(each.index), detail::find_port<analog_out>(*this, each.name));
    }
    if (line_in.is_bound()) return;
    // At time 0 the output is at its DC level already.
    for (auto& [video, driver] : wiring_->outputs) driver.drive(video->target_v(), 0);
    SC_METHOD(take_inputs);
    wiring_->inputs.add_to(sensitive);
}

void image_sensor::take_inputs() {
    logic_->set_pins(wiring_->clock.now(), wiring_->inputs.read());
    for (auto& [video, driver] : wiring_->outputs) driver.drive(video->target_v(), video->tau_s());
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
