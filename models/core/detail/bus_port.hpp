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
    /// On a resolved signal each process is one driver.
    virtual void write(bus_word word) = 0;
    virtual const sc_core::sc_event& changed() const = 0;
    virtual sc_core::sc_interface& channel() = 0;
};

template <int Width>
class typed_bus_wires final : public bus_wires {
public:
    using value = sc_dt::sc_lv<Width>;

    explicit typed_bus_wires(sc_core::sc_signal_in_if<value>& signal)
        : reader_(signal), writer_(dynamic_cast<sc_core::sc_signal_inout_if<value>*>(&signal)) {}
    explicit typed_bus_wires(std::unique_ptr<sc_core::sc_signal_in_if<value>> signal) : typed_bus_wires(*signal) {
        owned_ = std::move(signal);
    }

    bus_word read() const override { return reader_.read().get_word(0) | reader_.read().get_cword(0) << 16; }
    void write(bus_word word) override {
        constexpr bus_word lines = (bus_word{1} << Width) - 1;
        written_.set_word(0, word & lines);
        written_.set_cword(0, (word >> 16) & lines);
        writer_->write(written_);
    }
    const sc_core::sc_event& changed() const override { return reader_.value_changed_event(); }
    sc_core::sc_interface& channel() override { return reader_; }

private:
    sc_core::sc_signal_in_if<value>& reader_;
    sc_core::sc_signal_inout_if<value>* writer_;
    std::unique_ptr<sc_core::sc_signal_in_if<value>> owned_;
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
    explicit typed_bus_port(const char* name) : Port(name) {}

    std::unique_ptr<bus_wires> wires() override {
        if (this->size() == 0) return nullptr;
        return std::make_unique<typed_bus_wires<Width>>(*(*this)[0]);
    }
    void connect(bus_wires& signal) override {
        this->bind(dynamic_cast<std::remove_pointer_t<decltype((*this)[0])>&>(signal.channel()));
    }
};

} // namespace afesim::detail
