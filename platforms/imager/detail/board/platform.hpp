#pragma once

#include "platforms/imager/detail/board/netlist.hpp"
#include "platforms/imager/detail/control/imager.hpp"
#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/afe/front_end.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/dsp/bus_receiver.hpp>
#include <afesim/sensor/image_sensor.hpp>
#include <afesim/timing/timing_generator.hpp>

namespace afesim::io {
class output_folder;
struct report;
} // namespace afesim::io

namespace afesim::mcu {
class microcontroller;
}

namespace afesim::board {

/// A whole frame or page, for those who measure rather than store.
struct captured_frame {
    std::size_t number;
    const code_image& codes;
    colour_filter filter;
    double black_level; ///< As the sink measured it.
};

/// What the chip's analog inputs get when the sensor has fewer outputs.
enum class spare_inputs { open, tied_to_first };

/// What cameras and scanners share: a timing generator, a chip and a microcontroller, between a sensor and a sink.
class platform : public sc_core::sc_module, protected board::imager {
public:
    ~platform() override;

    /// Set before run().
    std::function<void(const captured_frame&)> on_frame;
    /// Called just before the host changes a pin.
    std::function<void()> before_host_drives;
    /// Call before run() to have the frames written: all of them, or the last.
    void store_frames(io::output_folder& out, bool all_frames);

    /// Simulates until the firmware and the frames have ended. `on_progress` gets the share done, and may throw.
    void run(const std::function<void(double)>& on_progress = {});
    /// After run(): writes the frames that are still to be written.
    virtual void finish_frames() = 0;
    /// After run(): adds the writes, violations, margins, power and failure, and what the platform saw.
    void describe(io::report& findings);
    /// The same without what the platform saw.
    void describe_chip(io::report& findings) const;

    /// Scales the light, from the next read-out on.
    virtual void set_light_level(double factor) = 0;
    /// As firmware would ask for it.
    void request_exposure(picoseconds time) { set_exposure(time); }

    /// The chip's, the sink's and the platform's own, without those that are switched off.
    std::vector<violation> violations() const;
    /// Why the firmware failed; empty if it has not.
    const std::string& failure() const;
    virtual double frame_rate_hz() const = 0;
    /// When the pixel in the middle of frame 0's picture is read out; empty until the frames have been started.
    virtual std::optional<picoseconds> middle_of_picture() const = 0;
    /// When line 0 of frame 0 begins; likewise.
    virtual std::optional<picoseconds> start_of_picture() const = 0;
    /// The code at which black should lie; empty if nothing aims at one.
    virtual std::optional<double> black_target_lsb() const;
    /// When the firmware started the frames.
    std::optional<picoseconds> start_time() const { return start_time_; }
    picoseconds line_period() const override;

    const board::plan& plan() const { return plan_; }
    const run_options& options() const { return options_; }
    front_end& afe() const { return *afe_; }
    const timing_generator& timing() const { return timing_; }
    /// In line mode only the host's pins have nets.
    const netlist& nets() const { return nets_; }

protected:
    platform(const sc_core::sc_module_name& name, const board::plan& design, const run_options& options);

    /// Joins the generator, the sensor, the chip and the sink, by pins or by line sockets. The sensor's outputs go to
    /// the chip's analog inputs in the order of their tables.
    void connect_chain(image_sensor& sensor, detail::table<detail::pin> sensor_pins, bus_receiver& sink,
                       const latch_parameters& latch, spare_inputs spare = spare_inputs::open);
    /// `calibrate` runs after the driver's power-on sequence and the plan's writes, unless the user brings firmware.
    void connect_host(const afe_setup& setup, const std::function<int(afe_device&)>& calibrate = {});
    /// For a mistake that neither the chip nor the sink can see.
    detail::diagnostic_log& log() { return log_; }
    /// Those that are judged only when they are asked for.
    virtual std::vector<violation> further_violations() const { return {}; }
    /// The place in a frame or a page of a time at which the sensor put out one of its active pixels.
    virtual std::optional<raster_position> place_in_picture(picoseconds time) const = 0;
    /// What the chip's black loop was given, at the last look.
    const std::string& black_clamp_summary() const { return black_clamp_summary_; }
    virtual void describe_frames(io::report& findings) = 0;

    /// Runs `work` between two delta cycles, outside the kernel, which would turn its exceptions into reports.
    void defer(std::function<void()> work);

    const detail::pin& data_pin() const;
    timing_generator& generator() { return timing_; }
    netlist& wires() { return nets_; }
    mcu::microcontroller& controller() const { return *controller_; }
    /// Null unless frames are to be stored.
    io::output_folder* out() const { return out_; }
    bool stores_all_frames() const { return all_frames_; }

    void start() override;
    void stop() override;
    unsigned frames_wanted() const override { return options_.frames; }

private:
    SC_HAS_PROCESS(platform);

    void audit_pictures();
    std::vector<violation> writes_in_picture() const;
    void connect_pulses(const sc_core::sc_object& module, detail::table<detail::pin> pins);
    net* pulse_net(std::string_view name);

    const board::plan& plan_;
    run_options options_;
    netlist nets_;
    timing_generator timing_;
    std::unique_ptr<front_end> afe_;
    std::unique_ptr<mcu::microcontroller> controller_;
    std::vector<std::unique_ptr<sc_core::sc_module>> glue_;
    detail::diagnostic_log log_;
    std::string black_clamp_summary_;
    const bus_receiver* sink_ = nullptr;
    io::output_folder* out_ = nullptr;
    bool all_frames_ = false;
    std::optional<picoseconds> start_time_;
    std::vector<std::function<void()>> deferred_;
    bool stopped_ = false;
};

} // namespace afesim::board
