#pragma once

#include "bus.hpp"
#include "memory.hpp"
#include "processor.hpp"

#include <afesim/platforms.hpp>
#include <afesim_fw/board.h>

#include <fstream>
#include <iostream>

constexpr std::uint32_t ram_base = 0x8000'0000, ram_size = 16 << 20;

/// A processor, a bus and a memory, with room for a peripheral.
struct soc {
    ::processor cpu;
    ::bus bus{"bus"};
    ::memory ram{"ram", ram_size};
    sc_core::sc_signal<bool> irq{"irq"};

    explicit soc(std::function<void()> program) : cpu("cpu", std::move(program)) {
        cpu.socket.bind(bus.in);
        cpu.irq.bind(irq);
        bus.map(ram_base, ram_size, ram.socket);
    }
};

/// The end of either driver: starts the frames, and sleeps until the first is in memory.
inline void take_frame() {
    board_start();
    board_write32(BOARD_CAPTURE_ADDRESS, ram_base);
    board_write32(BOARD_CAPTURE_CONTROL, BOARD_CAPTURE_CONTROL_ENABLE_MASK);
    processor::current().sleep_until_interrupt();
    const std::uint32_t status = board_read32(BOARD_CAPTURE_STATUS);
    std::cout << "Interrupted at " << sc_core::sc_time_stamp() << ", with CAPTURE.STATUS " << status << '\n';
    board_write32(BOARD_CAPTURE_STATUS, status);
    board_stop();
}

/// Writes the memory's frame as a 16-bit PGM or PPM, whose words have their high byte first.
inline void save_frame(const memory& ram, afesim::frame_shape shape, const char* file) {
    std::ofstream out(file, std::ios::binary);
    out << (shape.channels == 3 ? "P6 " : "P5 ") << shape.width << ' ' << shape.height << " 65535\n";
    for (std::size_t i = 0; i < 2 * shape.width * shape.height * shape.channels; i += 2)
        out << ram.bytes[i + 1] << ram.bytes[i];
}
