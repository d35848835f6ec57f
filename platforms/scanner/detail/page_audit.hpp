#pragma once

#include "platforms/scanner/detail/scanner_plan.hpp"

#include <afesim/dsp/detail/latch_journal.hpp>

#include <array>

namespace afesim::detail {
struct exposure_record;
}

namespace afesim::board {

class picture_audit;

/// Checks that each line of a page or of a reference saw its own row of the page, in its own light.
class page_audit {
public:
    explicit page_audit(const scanner_plan& planned) : plan_(planned), keeps_channel_(planned.driver().keeps_channel) {}

    /// `is_lit` is false for a page that the driver scans in the dark.
    void begin_page(bool is_lit);
    /// To be called as the sink takes a line that it keeps.
    void check_line(picture_audit& picture, detail::line_use use, unsigned colour);

private:
    void check_reference(picture_audit& picture, detail::line_use use, unsigned colour) const;
    void check_light(picture_audit& picture, const detail::exposure_record& exposure, unsigned colour,
                     std::string_view subject) const;
    void check_balance(picture_audit& picture, const detail::exposure_record& exposure, unsigned colour);
    void check_place(picture_audit& picture, const detail::exposure_record& exposure, unsigned input) const;

    const scanner_plan& plan_;
    bool keeps_channel_;         ///< The chip has no pulse that steps it by line, so one channel may serve all colours.
    std::size_t rows_taken_ = 0; ///< Before they are realigned.
    bool is_lit_ = true;
    std::array<picoseconds, 3> light_by_colour_{}; ///< Of the latest row.
};

} // namespace afesim::board
