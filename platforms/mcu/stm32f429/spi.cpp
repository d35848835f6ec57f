#include "platforms/mcu/stm32f429/spi.hpp"

#include "platforms/mcu/stm32f429/spi_map.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <utility>

namespace afesim::mcu::stm32 {

spi::spi(const sc_core::sc_module_name& name, fabric& shared, const place& at, pin_matrix& pins)
    : block(name, shared, at, spi_map::registers), pins_(pins), nss_(pins.function(std::string(at.name) + "_NSS")),
      sck_(pins.function(std::string(at.name) + "_SCK")), miso_(pins.function(std::string(at.name) + "_MISO")),
      mosi_(pins.function(std::string(at.name) + "_MOSI")),
      tx_request_(shared.add_request(std::string(at.name) + "_TX", at.base + spi_map::dr.offset)),
      rx_request_(shared.add_request(std::string(at.name) + "_RX", at.base + spi_map::dr.offset)),
      irq_(shared, at.irq) {
    pins.on_deselect.emplace_back([this] { check_deselect(); });
}

bool spi::only_receives() const { return has(spi_map::bidimode) ? !has(spi_map::bidioe) : has(spi_map::rxonly); }
picoseconds spi::half_period() const { return bus_period() << get(spi_map::br); }
unsigned spi::bit_position(unsigned index) const { return has(spi_map::lsbfirst) ? index : word_.length - 1 - index; }

void spi::after_reset() {
    word_ = {};
    nss_.level = sck_.level = mosi_.level = std::nullopt;
    pins_.update();
}

void spi::after_read(std::uint32_t offset) {
    using namespace spi_map;
    if (offset == dr.offset) {
        clear(rxne);
        data_was_read_ = true;
    }
    if (offset == sr.offset && data_was_read_) clear(ovr);
}

void spi::after_write(const bus_write& written) {
    using namespace spi_map;
    if (written.offset == dr.offset) {
        if (!has(txe)) report(rules::spi_setup, "loses a word, as DR is written again before TXE is set", "TXE");
        // The bridge to the APB repeats a byte in every lane.
        tx_buffer_ = written.lanes == 0xff ? written.value * 0x101 : written.value;
        clear(txe);
    } else {
        if (written.offset == cr1.offset) clear(modf);
        check_control();
        follow_control();
    }
    if (!has(bsy)) begin_word_if_due(2 * bus_period());
    pins_.update();
}

/// The pins float until the SPI is first enabled. When it is disabled again, they keep their charge.
void spi::follow_control() {
    using namespace spi_map;
    const bool drives = has(mstr) && has(spe);
    nss_.level = has(mstr) && has(ssoe) && !has(ssm) ? std::optional(!has(spe)) : std::nullopt;
    if (only_receives())
        mosi_.level.reset();
    else if (drives)
        mosi_.level = mosi_.level.value_or(false);

    // A receiver finishes its word, which is the only way to stop one.
    if (!drives && has(bsy) && !only_receives()) {
        word_ = {};
        clear(bsy);
    }
    if (drives && !has(bsy)) sck_.level = has(cpol);
}

void spi::begin_word_if_due(picoseconds lead) {
    using namespace spi_map;
    if (!has(mstr) || !has(spe) || (has(txe) && !only_receives())) return;
    word_ = {tx_buffer_, 0, has(dff) ? 16U : 8U, 0, 0, detail::time_now() + lead + half_period()};
    set(txe);
    set(bsy);
    check_pins();
    if (!has(cpha)) put_bit(0);
}

void spi::put_bit(unsigned index) {
    if (!only_receives()) mosi_.level = (word_.sent >> bit_position(index) & 1) != 0;
}

void spi::take_bit() {
    using namespace spi_map;
    if (pins_.chip_is_answering() && !has(bidimode)) check_answer_pin();
    if (pins_.read(pins_.pin_of(has(bidimode) ? mosi_ : miso_))) word_.received |= 1U << bit_position(word_.samples);
    if (++word_.samples != word_.length || (has(bidimode) && has(bidioe))) return;
    if (has(rxne)) {
        set(ovr);
        data_was_read_ = false;
    } else {
        set(dr, word_.received);
        set(rxne);
    }
}

void spi::make_edge() {
    using namespace spi_map;
    const unsigned edge = word_.edges++, edges_in_word = 2 * word_.length;
    word_.next_edge += half_period();
    if (edge < edges_in_word) {
        const bool is_leading = edge % 2 == 0;
        if (is_leading != has(cpha))
            take_bit();
        else if (word_.samples < word_.length)
            put_bit(word_.samples);
        sck_.level = is_leading != has(cpol);
        if (word_.edges < edges_in_word) return;
    }
    // With CPHA the last edge samples, and half a clock follows unless another word does.
    const bool has_tail = has(cpha) && word_.edges == edges_in_word;
    set(bsy, has_tail ? 1 : 0);
    if (!has_tail) word_.next_edge = never;
    begin_word_if_due(0);
}

void spi::catch_up() {
    if (detail::time_now() < word_.next_edge) return;
    make_edge();
    pins_.update();
}

void spi::update() {
    using namespace spi_map;
    irq_.set((has(txeie) && has(txe)) || (has(rxneie) && has(rxne)) || (has(errie) && (has(ovr) || has(modf))));
    tx_request_.set(has(txdmaen) && has(txe));
    rx_request_.set(has(rxdmaen) && has(rxne));
    wake_at(word_.next_edge);
}

} // namespace afesim::mcu::stm32
