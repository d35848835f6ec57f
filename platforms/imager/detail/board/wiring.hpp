#pragma once

#include "platforms/imager/detail/board/netlist.hpp"
#include "platforms/imager/detail/control/control_pins.hpp"
#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/dsp/bus_receiver.hpp>
#include <afesim/platforms/imager/imager.hpp>
#include <afesim/sensor/image_sensor.hpp>
#include <afesim/timing/timing_generator.hpp>

#include <optional>

namespace afesim::board {

/// What the chip's analog inputs get when the sensor has fewer outputs.
enum class spare_inputs { open, tied_to_first };

/// The sensor's outputs go to the chip's analog inputs in the order of their tables.
struct sensor_outputs {
    image_sensor& module;
    detail::table<detail::pin> pins;
    spare_inputs spare = spare_inputs::open;
};

/// Joins a board's parts, by nets or by line sockets. That waits for the end of elaboration, so that the user can put
/// signals of their own in the place of nets.
class wiring {
public:
    wiring(const plan& planned, accuracy mode, timing_generator& timing, front_end& afe);

    /// These throw io::input_error if there is no such control pin or pulse, or it is too late.
    void take_over(const std::string& name, const sc_core::sc_signal_in_if<bool>& signal);
    void take_over(const std::string& name, unsigned width, std::unique_ptr<detail::bus_wires> bus);
    /// The user has the chip, and may watch its pins. In pin mode, all of them then get nets.
    void expose_chip() { is_exposed_ = is_exposed_ || !connected_; }

    void connect(const sensor_outputs& sensor, bus_receiver& sink);
    /// These two follow connect().
    void show_pulse(std::string_view name, logic_out& port);
    net_access pads_access(const detail::pin& control_pin);

    accuracy mode() const { return mode_; }
    bool is_connected() const { return connected_; }
    /// Whether pulses, video and codes go over nets. Otherwise they go from part to part as lines, even in pin mode,
    /// and only the control pins and the pulses that are shown have nets.
    bool has_all_nets() const { return mode_ == accuracy::pin && is_exposed_; }
    /// Which of the sensor's outputs an analog input of the chip gets. Follows connect().
    std::optional<unsigned> video_source(const detail::pin& input) const;
    const netlist& nets() const { return nets_; }
    bool has_foreign_control_pins() const { return has_foreign_control_pins_; }
    bool has_foreign_pulses() const { return has_foreign_pulses_; }
    /// The generator then does not say where the frames lie.
    bool has_foreign_syncs() const { return has_foreign_syncs_; }

    /// Called just before the pads change a pin.
    std::function<void()> before_pads_drive;
    /// Called as each line sets out, unless the board has all its nets.
    std::function<void(const detail::line_transfer&)> on_line;

private:
    net& foreign_net(const std::string& name, unsigned bus_width);
    const detail::pin* find_control_pin(std::string_view name) const;
    void connect_lines(const sensor_outputs& sensor, bus_receiver& sink);
    void connect_pins(const sensor_outputs& sensor, bus_receiver& sink);
    void connect_pulses(const sc_core::sc_object& module, detail::table<detail::pin> pins);
    net* pulse_net(std::string_view name);

    const plan& plan_;
    accuracy mode_;
    timing_generator& timing_;
    front_end& afe_;
    netlist nets_;
    std::vector<std::unique_ptr<sc_core::sc_module>> glue_;
    unsigned sensor_outputs_ = 0;
    spare_inputs spare_ = spare_inputs::open;
    bool is_exposed_ = false;
    bool has_foreign_control_pins_ = false;
    bool has_foreign_pulses_ = false;
    bool has_foreign_syncs_ = false;
    bool connected_ = false;
};

} // namespace afesim::board
