#pragma once

#include "platforms/io/capture/capture.hpp"
#include "platforms/io/capture/vcd/identifier_table.hpp"

namespace afesim::io::detail {

/// A VCD up to $enddefinitions.
struct vcd_definitions {
    capture_header header;
    identifier_table identifiers;
    long double tick_ps = 1000;
    std::int64_t zero_ticks = 0; ///< $timezero, which is added to every time.
    std::uint64_t token_count = 0;
};

vcd_definitions read_vcd_definitions(const std::filesystem::path& file);

} // namespace afesim::io::detail
