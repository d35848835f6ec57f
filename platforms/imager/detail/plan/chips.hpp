#pragma once

#include "platforms/io/config/settings.hpp"

#include <afesim/core/detail/chip_description.hpp>
#include <afesim/core/die.hpp>

#include <memory>

namespace afesim {
class front_end;
namespace detail {
class chip_logic;
}
} // namespace afesim

namespace afesim::board {

/// A chip with its parameters settled, from which any number of like ones can be made.
struct configured_chip {
    const detail::chip_description* description = nullptr;
    std::function<std::unique_ptr<front_end>(const char* name)> make_module;
    /// The behaviour alone, which needs no kernel.
    std::function<std::unique_ptr<detail::chip_logic>()> make_logic;
    std::vector<std::string> rules_off = {};
    std::vector<std::string_view> corner_keys = {}; ///< The parameters that a corner can move.
};

struct chip_type {
    const detail::chip_description* description;
    configured_chip (*read_parameters)(io::settings& config, const die& specimen);

    /// Reads the table [afe], which includes the rules to switch off: the chip's, and those of the parts around it.
    configured_chip configure(io::settings& config, const die& specimen,
                              std::initializer_list<detail::table<detail::check>> other_rules = {}) const;
};

/// The one place where the platforms name the chips.
const std::vector<chip_type>& chips();
std::vector<std::string> chip_names();
/// Null if there is none of that name.
const chip_type* find_chip(std::string_view name);
/// Throws io::input_error instead, with the nearest name.
const chip_type& chip_named(std::string_view name);

/// Reads the keys `seed`, `ideal` and `corner`.
die read_die(io::settings& config);

} // namespace afesim::board
