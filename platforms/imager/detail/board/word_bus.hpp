#pragma once

#include <afesim/core/detail/bus_port.hpp>

#include <vector>

namespace afesim::board {

/// A resolved bus, like sc_signal_rv, that is kept as one word. It resolves all its lines at once, and does not wake a
/// chip for that chip's own words, which together halve the cost of a scanner's data bus.
class word_bus : public sc_core::sc_prim_channel, public detail::wire_source, public virtual sc_core::sc_interface {
public:
    word_bus(const char* name, unsigned width);

    /// Each is a driver of its own, and must not outlive the bus.
    std::unique_ptr<detail::bus_wires> wires() override;

private:
    class tap;
    struct driver {
        detail::bus_word word = 0;
        bool moved = false;
        bool listens = false;
        sc_core::sc_event changed_by_others;
    };

    void update() override;

    detail::bus_word lines_; ///< In both halves of a word.
    detail::bus_word floating_;
    detail::bus_word word_;
    std::vector<std::unique_ptr<driver>> drivers_;
    sc_core::sc_event changed_;
    bool is_watched_ = false;
};

/// The face that ports bind to.
template <int Width>
class word_signal final : public word_bus, public sc_core::sc_signal_inout_if<sc_dt::sc_lv<Width>> {
public:
    using value = sc_dt::sc_lv<Width>;

    explicit word_signal(const char* name) : word_bus(name, Width), own_(wires()) {}

    const value& read() const override {
        detail::set_lines(shown_, own_->read());
        return shown_;
    }
    /// All callers together are one driver.
    void write(const value& lines) override { own_->write(detail::word_of(lines)); }
    const value& get_data_ref() const override { return read(); }
    const sc_core::sc_event& value_changed_event() const override { return own_->changed(); }
    const sc_core::sc_event& default_event() const override { return own_->changed(); }
    bool event() const override { return own_->changed().triggered(); }

private:
    std::unique_ptr<detail::bus_wires> own_;
    mutable value shown_;
};

} // namespace afesim::board
