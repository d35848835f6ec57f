#pragma once

#include "platforms/command/characterize/chip_figures.hpp"
#include "platforms/io/report/html.hpp"

namespace afesim::characterize {

io::html transfer_plots(const photon_transfer& found);
io::html chip_plots(const subject& lab, const chip_figures& found);

} // namespace afesim::characterize
