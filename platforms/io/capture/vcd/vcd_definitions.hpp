#pragma once

#include "platforms/io/capture/capture.hpp"
#include "platforms/io/capture/vcd/identifier_table.hpp"
#include "platforms/io/text/text_source.hpp"

namespace afesim::io::detail {

/// A VCD up to its values.
struct vcd_definitions {
    capture_header header;
    identifier_table identifiers;
    long double tick_ps = 1000;
    bool has_timescale = false;
    std::optional<double> stated_interval_s; ///< From a comment.
    std::int64_t zero_ticks = 0;             ///< $timezero, which is added to every time.
    std::uint64_t token_count = 0;
};

long double exact_picoseconds(double seconds);

vcd_definitions read_vcd_definitions(text_source source);

} // namespace afesim::io::detail
