#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/afe/detail/chip_logic.hpp>
#include <afesim/timing/detail/line_sequencer.hpp>
#include <afesim_fw/driver.h>

namespace afesim::test {

/// A CCD's video with 200 mV in the second half of each line, short of its black pixels.
class striped_video final : public detail::waveform {
public:
    striped_video(picoseconds period, std::size_t line_pixels) : period_(period), line_pixels_(line_pixels) {}
    piece piece_at(picoseconds time) const override;

private:
    picoseconds period_;
    std::size_t line_pixels_;
};

/// Any chip, with its preset's pulses running and its driver on its pins, and with no kernel.
class clocked_chip {
public:
    explicit clocked_chip(const board::plan& design);
    clocked_chip(const clocked_chip&) = delete;
    clocked_chip& operator=(const clocked_chip&) = delete;

    detail::chip_logic& logic() { return *logic_; }
    afe_device& device() { return device_; }
    picoseconds now() const { return now_; }

    /// The driver's power-on sequence.
    void initialise();
    void wait(picoseconds duration);
    /// Stops the pulses where they are. `meddle` drives the chip's pins for `lines`, from and until the times given.
    void interrupt(picoseconds lines, const std::function<void(picoseconds, picoseconds)>& meddle);
    /// Starts the frames, and returns the bus at twelve phases of each pixel of the line after `lines` more.
    std::vector<detail::bus_word> words_after(picoseconds lines);

private:
    void next_line();
    void drive(std::initializer_list<std::string_view> names, unsigned value);
    void drive(const detail::pin& input, unsigned value);
    void send_serial(const afe_spi_format& format, std::uint32_t word);
    void send_parallel(unsigned address, unsigned data);

    const board::plan& design_;
    std::unique_ptr<detail::chip_logic> logic_;
    detail::line_sequencer sequencer_;
    detail::pattern_player player_;
    striped_video video_;
    detail::line_transfer line_;
    picoseconds now_ = 0;
    detail::pin_mask host_levels_;
    afe_hal hal_{};
    afe_device device_{};
};

} // namespace afesim::test
