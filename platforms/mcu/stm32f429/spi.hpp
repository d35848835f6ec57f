#pragma once

#include "platforms/mcu/stm32f429/block.hpp"
#include "platforms/mcu/stm32f429/pin_matrix.hpp"

namespace afesim::mcu::stm32 {

/// An SPI master, which moves its pins edge by edge.
class spi final : public block {
public:
    spi(const sc_core::sc_module_name& name, fabric& shared, const place& at, pin_matrix& pins);

private:
    /// The word in the shift register.
    struct transfer {
        std::uint32_t sent = 0;
        std::uint32_t received = 0;
        unsigned length = 0;
        unsigned edges = 0; ///< So far.
        unsigned samples = 0;
        picoseconds next_edge = never;
    };

    // spi.cpp
    void after_read(std::uint32_t offset) override;
    void after_write(const bus_write& written) override;
    void after_reset() override;
    void catch_up() override;
    void update() override;

    bool only_receives() const;
    picoseconds half_period() const;
    unsigned bit_position(unsigned index) const;
    void follow_control();
    void begin_word_if_due(picoseconds lead);
    void make_edge();
    void put_bit(unsigned index);
    void take_bit();

    // spi_checks.cpp
    void check_control();
    void check_pins();
    void check_answer_pin();
    void check_prescaler();
    void check_deselect();

    pin_matrix& pins_;
    pin_function &nss_, &sck_, &miso_, &mosi_;
    dma_request &tx_request_, &rx_request_;
    irq_source irq_;

    std::uint32_t tx_buffer_ = 0;
    transfer word_;
    bool data_was_read_ = false;   ///< Since the overrun: the first step in clearing it.
    unsigned words_in_select_ = 0; ///< Begun since the chip was selected.
};

} // namespace afesim::mcu::stm32
