#pragma once

#include "platforms/imager/detail/board/imager_board.hpp"
#include "platforms/scanner/detail/mechanism.hpp"
#include "platforms/scanner/detail/page_audit.hpp"
#include "platforms/scanner/detail/page_sample.hpp"
#include "platforms/scanner/detail/page_schedule.hpp"

#include <afesim/core/detail/processes.hpp>
#include <afesim/sensor/line_sensor.hpp>

namespace afesim::board {

/// A line sensor on its carriage, a chip and a scan sink.
class scanner_board final : public imager_board {
public:
    scanner_board(const sc_core::sc_module_name& name, imager& face, const std::shared_ptr<const scanner_plan>& planned,
                  accuracy mode);

    const bus_receiver& sink() const override { return *sink_; }
    std::unique_ptr<detail::sensor_logic> make_sensor_logic() const override;
    const picture_schedule& schedule() const override { return schedule_; }
    frame_shape shape() const override { return {plan_.sink.width, schedule_.rows(), plan_.sink.channels()}; }
    void set_scene(std::shared_ptr<const scene_source> scene) override;
    void set_light_level(double factor) override;
    double saturated_share(std::size_t channel) const override {
        return sensor_->saturated_share(plan_.grey_colour + channel);
    }
    void check_run_length(unsigned frames) const override;
    std::optional<double> black_target_lsb() const override;
    void describe_frames(io::report& findings) const override;

private:
    AFESIM_HAS_PROCESS(scanner_board);

    /// What is kept of a page while it is scanned.
    struct page_record {
        frame_shape shape;
        page_sample sample;
        frame whole; ///< It has codes only if the module's on_frame wants them.
    };

    void before_end_of_elaboration() override;
    void calibrate(afe_device& device) override;
    void start_frames() override;
    void stop_frames() override { stopping_ = true; }
    board_statistics measure(afe_channel channel) override;

    void implement_registers();
    void move_carriage(board_place place);
    void take_reference(board_reference which);

    void follow_lines();
    void prepare_line(std::int64_t line);
    void wind_down(std::int64_t line);
    void lay_page();
    void begin_page(std::int64_t first_line);
    void check_shading();
    void expect_rows(std::size_t rows);
    void take_row(const scan_row& row);
    bool is_busy() const { return scanning_ || sink_->taking_reference(); }

    const scanner_plan& plan_;
    std::unique_ptr<line_sensor> sensor_;
    std::unique_ptr<scan_receiver> sink_;
    mechanism mechanism_;
    page_schedule schedule_;
    page_audit page_audit_{plan_};

    std::optional<bool> lamp_; ///< As the driver last set it.
    board_place place_ = BOARD_WHITE_STRIP;
    board_reference reference_ = BOARD_DARK_REFERENCE;
    bool has_dark_reference_ = false;
    bool has_white_reference_ = false;
    bool stopping_ = false;
    picoseconds lamp_warm_ = 0;

    std::optional<page> next_page_; ///< Waits for the glass to be free.
    picoseconds rows_due_ = 0;
    std::size_t pages_to_count_ = 0;
    std::optional<page_record> scanning_;
    std::optional<page_sample> last_page_;
};

} // namespace afesim::board
