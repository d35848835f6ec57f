#pragma once

#include "platforms/imager/detail/rules/port_audit.hpp"

#include <memory>
#include <set>

namespace afesim {
class bus_receiver;
class image_sensor;
} // namespace afesim

namespace afesim::board {

class imager_board;
class picture_audit;

/// Keeps a board's rules, and joins what they find with what the chip and the sink do.
class auditor {
public:
    explicit auditor(const imager_board& board);
    auditor(const auditor&) = delete;
    auditor& operator=(const auditor&) = delete;
    ~auditor();

    /// To be called before the end of elaboration, and before picture().
    void connect(image_sensor& sensor, bus_receiver& sink, detail::gpio& pads);
    picture_audit& picture() const { return *picture_; }

    /// For a mistake that neither the chip nor the sink can see.
    detail::diagnostic_log& log() { return log_; }
    /// Without those that are switched off.
    std::vector<violation> violations() const;
    /// The chip's, then the least of each of the samples' margins in the video's window.
    std::vector<timing_margin> margins() const;
    /// Passes to sc_report what the chip has found while it was being set up, and has not taken back.
    void end_start_up() const;
    /// Passes to sc_report what can be judged only once a frame is whole.
    void judge_frame();

private:
    std::vector<violation> writes_in_picture(std::size_t first) const;
    std::vector<violation> lost_words() const;
    std::vector<violation> inverted_samples() const;
    bool is_off(const std::string& rule) const;
    void announce(const violation& broken);

    const imager_board& board_;
    detail::diagnostic_log log_;
    port_audit port_;
    std::unique_ptr<picture_audit> picture_;
    std::size_t writes_judged_ = 0;
    std::set<std::string> announced_;
};

} // namespace afesim::board
