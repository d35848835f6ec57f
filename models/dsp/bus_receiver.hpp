#pragma once

#include <afesim/core/diagnostics.hpp>
#include <afesim/core/line_sockets.hpp>
#include <afesim/core/ports.hpp>
#include <afesim/dsp/latch_parameters.hpp>

namespace afesim {

namespace detail {
struct latch_journal;
struct latched_line;
class callback_guard;
class diagnostic_log;
} // namespace detail

/// What every sink has: it latches a data bus, takes out the latency and cuts the words into lines. The bus's port,
/// whose width depends on the chip, is a member named "d" of the derived class.
class bus_receiver : public sc_core::sc_module {
public:
    logic_in clk{"clk"};
    logic_in hd{"hd"}; ///< Rises as a line begins.
    logic_in vd{"vd"}; ///< Rises with hd as a frame begins.
    line_input line_in;

    ~bus_receiver() override;

    const std::vector<violation>& violations() const;
    /// From the next line on. Throws std::invalid_argument if it is negative.
    void set_latency(int latches);

protected:
    bus_receiver(const sc_core::sc_module_name& name, const latch_parameters& values);

    void end_of_elaboration() override;
    virtual void take_line(const detail::latched_line& line) = 0;
    /// Copies some of a line's words as numbers, and reports those that are missing, floating or unknown.
    void read_words(const detail::latched_line& line, std::size_t first, std::size_t count, std::uint16_t* values);
    detail::diagnostic_log& log();
    detail::callback_guard& callbacks();
    /// Null unless a board keeps one.
    const detail::latch_journal* journal() const;

private:
    friend struct detail::latch_journal;
    struct state;

    void hand_over(const detail::latched_line& line);
    void take_inputs();
    void pass_line(detail::line_transfer& line);

    std::unique_ptr<state> state_;
};

} // namespace afesim
