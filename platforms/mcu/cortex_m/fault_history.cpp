#include "platforms/mcu/cortex_m/fault_history.hpp"

#include <algorithm>

namespace afesim::cortex_m {

void fault_history::raised(unsigned exception, const std::string& text, std::uint64_t clock) {
    constexpr std::uint64_t clocks_of_one_instruction = 4;
    const bool at_once = clock - return_clock_ <= clocks_of_one_instruction;
    if (text != last_)
        repeats_ = 0;
    else if (at_once || ended_in_reset_)
        ++repeats_;
    last_ = text;
    ended_in_reset_ = false;
    open_.push_back({exception, text});
}

void fault_history::returned_from(unsigned exception, std::uint64_t clock) {
    const auto is_handled = [=](const open_fault& each) { return each.exception == exception; };
    open_.erase(std::remove_if(open_.begin(), open_.end(), is_handled), open_.end());
    return_clock_ = clock;
}

void fault_history::reset() {
    ended_in_reset_ = !open_.empty();
    open_.clear();
}

std::string fault_history::unrecovered() const {
    if (!open_.empty()) return first_open() + "; its handler did not return";
    return ended_in_reset_ && repeats_ > 0 ? last_ + "; it came back after its handler's reset" : std::string();
}

} // namespace afesim::cortex_m
