#pragma once

#include <afesim/core/detail/suggest.hpp>

namespace afesim::io {

using afesim::detail::did_you_mean;

} // namespace afesim::io
