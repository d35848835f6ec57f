#pragma once

#include "platforms/imager/detail/board/platform.hpp"
#include "platforms/scanner/detail/mechanism.hpp"
#include "platforms/scanner/detail/page_files.hpp"
#include "platforms/scanner/detail/scanner_plan.hpp"

#include <afesim/sensor/line_sensor.hpp>

namespace afesim::board {

/// A line sensor on its carriage, a chip and a scan sink.
class scanner final : public board::platform {
public:
    scanner(const sc_core::sc_module_name& name, const scanner_plan& design, const board::scene_source& scene,
            const board::run_options& options);

    void finish_frames() override;
    void set_light_level(double factor) override { sensor_->set_light_level(factor); }
    double frame_rate_hz() const override { return 1 / to_seconds(page_period()); }
    std::optional<picoseconds> middle_of_picture() const override;
    std::optional<picoseconds> start_of_picture() const override;
    std::optional<double> black_target_lsb() const override;

private:
    SC_HAS_PROCESS(scanner);

    /// What is kept of a page while it is scanned, and of the last whole one.
    struct page_record {
        page_sample sample;
        std::shared_ptr<page_files> files;
    };

    int calibrate(afe_device& device);
    void follow_lines();
    void prepare_line(std::int64_t line);
    void begin_page(std::int64_t first_line);
    void expect_rows(std::size_t rows);
    void take_row(const scan_row& row);
    void end_page(double black_code);
    void check_shading();
    std::optional<raster_position> place_in_picture(picoseconds time) const override;
    void describe_frames(io::report& findings) override;
    std::int64_t lines_per_row() const { return static_cast<std::int64_t>(design_.sink.lines_per_row()); }
    picoseconds page_period() const;

    void start() override;
    picoseconds expected_duration() const override;
    bool in_blanking() const override;
    picoseconds exposure() const override { return line_period(); }
    picoseconds max_exposure() const override { return line_period(); }
    void set_exposure(picoseconds /*time*/) override {}
    board_statistics measure(afe_channel channel) override;
    bool is_scanner() const override { return true; }
    void set_lamp(bool lit) override;
    void move_carriage(board_place place) override;
    std::uint32_t calibration_steps() const override { return design_.calibration_steps; }
    void take_reference(board_reference which) override;
    bool taking_reference() const override { return sink_->taking_reference(); }

    const scanner_plan& design_;
    std::unique_ptr<line_sensor> sensor_;
    std::unique_ptr<scan_receiver> sink_;
    mechanism mechanism_;
    io::image_shape shape_;
    bool lamp_was_set_ = false;
    bool has_dark_reference_ = false;
    bool has_white_reference_ = false;
    std::vector<std::int64_t> first_lines_; ///< Of each page that has begun.
    picoseconds rows_due_ = 0;
    std::size_t pages_announced_ = 0;
    std::size_t pages_ended_ = 0;
    std::optional<page_record> scanning_;
    std::optional<page_record> last_page_;
    code_image whole_page_; ///< Only for on_frame.
};

} // namespace afesim::board
