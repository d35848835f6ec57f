#pragma once

#include "platforms/command/characterize/light_series.hpp"

namespace afesim::io {
class output_folder;
}

namespace afesim::characterize {

/// Stages emva/descriptor.txt and the images that it lists.
void write_emva_dataset(io::output_folder& out, const dataset& taken, unsigned bits);

} // namespace afesim::characterize
