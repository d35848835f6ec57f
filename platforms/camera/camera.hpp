#pragma once

#include <afesim/core/time_value.hpp>
#include <afesim/platforms/imager/imager.hpp>

namespace afesim {

/// An area CCD, a timing generator, a front end and a frame sink, on one board.
class camera : public imager {
public:
    /// Keeps its own copy of the design, which must be a camera's.
    camera(const sc_core::sc_module_name& name, const design& chosen, accuracy mode = accuracy::line);

    /// Up to an hour, from the next exposure that is planned. One that does not fit a frame lengthens it.
    void set_exposure(time_value time);
};

} // namespace afesim
