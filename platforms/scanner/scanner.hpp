#pragma once

#include <afesim/platforms/imager/imager.hpp>

namespace afesim {

/// A line sensor with its lamp and carriage, a timing generator, a front end and a scan sink, on one board.
class scanner : public imager {
public:
    /// Keeps its own copy of the design, which must be a scanner's.
    scanner(const sc_core::sc_module_name& name, const design& chosen, accuracy mode = accuracy::line);
};

} // namespace afesim
