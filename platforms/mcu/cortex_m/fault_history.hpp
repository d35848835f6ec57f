#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace afesim::cortex_m {

/// The faults that the firmware has yet to recover from. Each is a text with its cause and place.
class fault_history {
public:
    /// `clock` counts the clocks that the core has run.
    void raised(unsigned exception, const std::string& text, std::uint64_t clock);
    void returned_from(unsigned exception, std::uint64_t clock);
    void reset();

    bool is_in_handler() const { return !open_.empty(); }
    /// The first fault whose handler has not returned; empty if there is none.
    std::string first_open() const { return open_.empty() ? std::string() : open_.front().text; }
    /// Whether the last fault has come back so often, right after a return or a reset, that it will never go.
    bool is_stuck() const { return repeats_ >= most_repeats; }
    /// For the end of a run; empty if all is well.
    std::string unrecovered() const;

private:
    static constexpr unsigned most_repeats = 1000;

    struct open_fault {
        unsigned exception;
        std::string text;
    };

    std::vector<open_fault> open_;
    std::string last_;
    unsigned repeats_ = 0;
    std::uint64_t return_clock_ = 0;
    bool ended_in_reset_ = false;
};

} // namespace afesim::cortex_m
