#pragma once

#include <afesim/afesim.hpp>

#include <catch2/catch.hpp>
#include <tlm_utils/simple_initiator_socket.h>

#include <string>
#include <vector>

namespace afesim::test {

using sc_core::SC_NS;
using sc_core::sc_start;
using sc_core::sc_time;
using sc_core::SC_US;

/// A chip with an initiator on its socket.
template <class Chip>
struct host : sc_core::sc_module {
    tlm_utils::simple_initiator_socket<host> bus{"bus"};
    Chip afe{"afe"};
    std::function<void()> at_start;

    explicit host(const sc_core::sc_module_name& name) : sc_module(name) {
        bus.bind(afe.regs);
        sc_core::sc_report_handler::set_actions(sc_core::SC_WARNING, sc_core::SC_DO_NOTHING);
    }
    void start_of_simulation() override {
        if (at_start) at_start();
    }

    void write(unsigned byte_address, std::uint32_t value, unsigned bytes, sc_time delay) {
        bus->b_transport(request(tlm::TLM_WRITE_COMMAND, byte_address, value, bytes), delay);
    }
    void poke(unsigned byte_address, std::uint32_t value, unsigned bytes = 4) {
        bus->transport_dbg(request(tlm::TLM_WRITE_COMMAND, byte_address, value, bytes));
    }
    std::uint32_t peek(unsigned byte_address) {
        bus->transport_dbg(request(tlm::TLM_READ_COMMAND, byte_address, 0, 4));
        return data_;
    }
    void send(std::uint32_t bits, unsigned count, shift_order order = shift_order::msb_first) {
        afe.select();
        afe.shift(bits, count, order);
        afe.deselect();
    }
    std::vector<std::string> broken_rules() const {
        std::vector<std::string> rules;
        for (const violation& each : afe.violations()) rules.push_back(each.rule);
        return rules;
    }

private:
    tlm::tlm_generic_payload& request(tlm::tlm_command command, unsigned address, std::uint32_t value, unsigned bytes) {
        data_ = value;
        payload_.set_command(command);
        payload_.set_address(address);
        payload_.set_data_ptr(reinterpret_cast<unsigned char*>(&data_));
        payload_.set_data_length(bytes);
        return payload_;
    }

    tlm::tlm_generic_payload payload_;
    std::uint32_t data_ = 0;
};

} // namespace afesim::test
