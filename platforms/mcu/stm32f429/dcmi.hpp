#pragma once

#include "platforms/mcu/stm32f429/dma_controller.hpp"
#include "platforms/mcu/stm32f429/pin_matrix.hpp"
#include "platforms/mcu/stm32f429/video_port.hpp"

namespace afesim::mcu::stm32 {

/// The camera interface. It works out from the time how many pixels have come, and wakes only where one of them would
/// set a flag, so a line costs a few events however long it is.
class dcmi final : public block {
public:
    dcmi(const sc_core::sc_module_name& name, fabric& shared, pin_matrix& pins, const video_port& video,
         const dma_controller& dma2);

    /// To be called for each edge of the video port's syncs.
    void follow_syncs();

    std::function<void()> on_first_capture;

private:
    static constexpr unsigned most_data_lines = 14;

    /// The part of a line that is being captured, in pixel clocks from its start.
    struct line_capture {
        picoseconds start;
        std::size_t next, end;
        const std::vector<std::uint16_t>* words; ///< Null in the blanking.
    };

    // dcmi.cpp
    std::uint32_t value_of(std::uint32_t offset) const override;
    void after_read(std::uint32_t offset) override;
    void after_write(const bus_write& written) override;
    void after_reset() override;
    void catch_up() override;
    void update() override;

    unsigned data_width() const;
    std::size_t bytes_in_pixel() const { return data_width() == 8 ? 1 : 2; }
    bool crops() const;
    dma_stream* serving_stream() const;
    void begin_frame();
    void end_frame();
    void drop_frame();
    void begin_line();
    void end_line();
    void take_pixels(std::size_t end);
    std::uint16_t pixel_at(std::size_t index) const;
    void empty_fifo();

    // dcmi_checks.cpp
    bool has_syncs_and_clock() const;
    bool pixel_clock_is_too_fast() const;
    void trace_data_lines();
    void check_setup() const;
    void check_data_pins() const;
    void report_overrun() const;

    pin_matrix& pins_;
    const video_port& video_;
    const pin_function &hsync_pin_, &vsync_pin_, &clock_pin_;
    std::array<const pin_function*, most_data_lines> data_pins_{};
    const dma_request& request_;
    std::vector<dma_stream*> streams_; ///< Those that can serve it.
    irq_source irq_;

    bool hsync_ = true, vsync_ = true; ///< As last seen.
    bool was_enabled_ = false;
    bool in_frame_ = false; ///< A frame is being captured.
    unsigned frames_seen_ = 0;
    std::size_t line_number_ = 0;
    std::optional<line_capture> line_;
    /// For each of its data lines, the mask of the chip's bit that reaches it.
    std::array<std::uint16_t, most_data_lines> sources_{};
    std::optional<std::uint16_t> straight_mask_; ///< Set if every bit arrives in its own place.
    std::vector<std::uint8_t> fifo_;             ///< With the word that is being packed.
};

} // namespace afesim::mcu::stm32
