#pragma once

#include "platforms/io/report/report.hpp"

#include <cstdio>
#include <memory>

namespace afesim::replay {

/// Puts register writes into a report, in the capture's time. A capture may hold millions, so all but the first wait in
/// a temporary file until report.json is written.
class write_spool {
public:
    write_spool(io::report& findings, picoseconds origin) : findings_(findings), origin_(origin) {}

    void add(const std::vector<register_write>& writes);
    /// Hands the rest to the report.
    void close();

private:
    io::report& findings_;
    picoseconds origin_;
    std::shared_ptr<std::FILE> file_;
};

} // namespace afesim::replay
