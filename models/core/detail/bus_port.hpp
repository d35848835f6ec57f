#pragma once

#include <afesim/core/detail/bus_record.hpp>

#include <systemc>

#include <memory>

namespace afesim::detail {

/// A bus signal of any width.
class bus_wires {
public:
    virtual ~bus_wires() = default;

    virtual bus_word read() const = 0;
    /// On an sc_signal_rv each process is one driver.
    virtual void write(bus_word word) = 0;
    virtual const sc_core::sc_event& changed() const = 0;
    /// May leave out the changes that this driver makes while it has the bus to itself.
    virtual const sc_core::sc_event& changed_by_others() const { return changed(); }
    virtual sc_core::sc_interface& channel() = 0;
};

/// A bus signal that has wires of its own, so that no word need pass through an sc_lv.
class wire_source {
public:
    virtual ~wire_source() = default;

    virtual std::unique_ptr<bus_wires> wires() = 0;
};

template <int Width>
bus_word word_of(const sc_dt::sc_lv<Width>& lines) {
    return lines.get_word(0) | lines.get_cword(0) << 16;
}

template <int Width>
void set_lines(sc_dt::sc_lv<Width>& lines, bus_word word) {
    constexpr bus_word all = (bus_word{1} << Width) - 1;
    lines.set_word(0, word & all);
    lines.set_cword(0, (word >> 16) & all);
}

template <int Width>
class typed_bus_wires final : public bus_wires {
public:
    using value = sc_dt::sc_lv<Width>;

    explicit typed_bus_wires(sc_core::sc_signal_in_if<value>& signal)
        : reader_(signal), writer_(dynamic_cast<sc_core::sc_signal_inout_if<value>*>(&signal)) {}

    bus_word read() const override { return word_of(reader_.read()); }
    void write(bus_word word) override {
        set_lines(written_, word);
        writer_->write(written_);
    }
    const sc_core::sc_event& changed() const override { return reader_.value_changed_event(); }
    sc_core::sc_interface& channel() override { return reader_; }

private:
    sc_core::sc_signal_in_if<value>& reader_;
    sc_core::sc_signal_inout_if<value>* writer_;
    value written_; ///< Kept, because an sc_lv allocates.
};

/// A bus port of any width.
class bus_port {
public:
    virtual ~bus_port() = default;

    /// Null if the port is unbound. Valid from the end of elaboration.
    virtual std::unique_ptr<bus_wires> wires() = 0;
    /// The widths must agree.
    virtual void connect(bus_wires& signal) = 0;
};

template <int Width, class Port>
class typed_bus_port : public Port, public bus_port {
public:
    explicit typed_bus_port(const char* name) : Port(name) { this->rest_at(sc_dt::sc_lv<Width>(sc_dt::SC_LOGIC_Z)); }

    std::unique_ptr<bus_wires> wires() override {
        if (this->size() == 0) return nullptr;
        if (auto* source = dynamic_cast<wire_source*>((*this)[0])) return source->wires();
        return std::make_unique<typed_bus_wires<Width>>(*(*this)[0]);
    }
    void connect(bus_wires& signal) override {
        this->bind(dynamic_cast<std::remove_pointer_t<decltype((*this)[0])>&>(signal.channel()));
    }
};

} // namespace afesim::detail
