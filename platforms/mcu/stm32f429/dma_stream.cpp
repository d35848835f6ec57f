#include "platforms/mcu/stm32f429/dma_stream.hpp"

#include "platforms/imager/detail/control/payload.hpp"
#include "platforms/mcu/stm32f429/dma_map.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace afesim::mcu::stm32 {
namespace {

constexpr picoseconds clocks_of_transfer = 4;

place stream_place(unsigned controller, unsigned number) {
    place at = places::dma[controller - 1];
    at.base += at.size + number * places::dma_stream_size;
    at.size = places::dma_stream_size;
    at.irq = places::dma_irqs[controller - 1][number];
    return at;
}

bool is_in_reach(const memory& found, tlm::tlm_command command) {
    return found.base != core_coupled_memory.base && (found.writable || command == tlm::TLM_READ_COMMAND);
}

} // namespace

dma_stream::dma_stream(const sc_core::sc_module_name& name, fabric& shared, unsigned controller, unsigned number,
                       const memory_list& memories)
    : block(name, shared, stream_place(controller, number), dma_map::stream_registers), controller_(controller),
      number_(number), memories_(memories), irq_(shared, at().irq) {
    SC_THREAD(serve_requests);
}

unsigned dma_stream::item_size() const { return 1U << std::min(get(dma_map::psize), 2U); }
unsigned dma_stream::memory_size() const { return 1U << std::min(get(dma_map::msize), 2U); }
std::uint32_t dma_stream::items_done() const { return items_ - get(dma_map::ndtr); }

std::uint32_t dma_stream::memory_base() const {
    using namespace dma_map;
    return get(has(dbm) && has(ct) ? m1ar : m0ar) & ~(memory_size() - 1);
}

void dma_stream::after_reset() {
    flags_ = items_ = 0;
    request_ = nullptr;
}

void dma_stream::catch_up() {
    if (feeder != nullptr) feeder->catch_up();
}

void dma_stream::update() {
    if (feeder != nullptr) feeder->update();
    set_irq();
}

void dma_stream::set_irq() {
    using namespace dma_map;
    // TCIE to DMEIE lie in the order of their flags.
    irq_.set((flags_ & (get(interrupt_enables) << 2 | get(feie))) != 0);
}

void dma_stream::clear_flags(std::uint32_t mask) {
    flags_ &= ~mask;
    set_irq();
}

void dma_stream::after_write(const bus_write& written) {
    using namespace dma_map;
    const std::uint32_t control_before = written.offset == cr.offset ? written.before : get(cr);
    if ((control_before & en.mask()) != 0) return write_while_enabled(written);
    if (written.offset == ndtr.offset) items_ = get(ndtr);
    if (has(en)) enable();
}

void dma_stream::write_while_enabled(const bus_write& written) {
    using namespace dma_map;
    const std::uint32_t value = stored(written.offset);
    if (has(dbm) && (written.offset == m0ar.offset || written.offset == m1ar.offset)) {
        if (has(ct) != (written.offset == m1ar.offset)) return;
        stored(written.offset) = written.before;
        report(rules::dma_transfer_error,
               fmt::format("stops, as M{}AR is written while that buffer is in use: see CT", get(ct)));
        return stop(teif, "stopped with a transfer error");
    }
    const std::uint32_t open = written.offset == cr.offset    ? en.mask() | interrupt_enables.mask()
                               : written.offset == fcr.offset ? feie.mask()
                                                              : 0;
    stored(written.offset) = (written.before & ~open) | (value & open);
    if (!has(en))
        stop(tcif, "was disabled by the firmware");
    else if (written.offset != cr.offset && stored(written.offset) != value)
        report(rules::dma_setup, "ignores a new count, address or FIFO setting, as it is enabled: clear EN first",
               "EN");
}

void dma_stream::enable() {
    using namespace dma_map;
    if (get(dir) == memory_to_memory) set(dmdis);
    if (has(dbm)) set(circ);
    if (!has(dmdis)) {
        set(msize, get(psize));
        clear(mburst);
        clear(pburst);
    }
    if (get(ndtr) == 0) set(ndtr, items_);
    items_ = get(ndtr);

    request_ = nullptr;
    for (const route& each : routes)
        if (each.controller == controller_ && each.stream == number_ && each.channel == get(chsel))
            request_ = &shared_.requests.find(each.request)->second;
    if (!check_setup()) return stop(0, "did not start");
    enabled_.notify(sc_core::SC_ZERO_TIME);
}

void dma_stream::stop(std::uint32_t flag, std::string why) {
    clear(dma_map::en);
    flags_ |= flag;
    fate_ = std::move(why);
    set_irq();
}

void dma_stream::serve_requests() {
    using namespace dma_map;
    for (;;) {
        const bool is_copying = get(dir) == memory_to_memory;
        if (!has(en) || (!is_copying && request_ == nullptr))
            wait(enabled_);
        else if (!is_copying && !request_->raised)
            wait(enabled_ | request_->rose);
        else
            move_item();
    }
}

void dma_stream::move_item() {
    using namespace dma_map;
    wait(detail::kernel_time(clocks_of_transfer * shared_.clocks.hclk));
    if (!has(en)) return;
    if (get(dir) != memory_to_memory) {
        if (request_ == nullptr || !std::exchange(request_->raised, false)) return;
    }

    const unsigned size = item_size(), step = has(pincos) && has(dmdis) ? 4 : size;
    const std::uint32_t address = (get(par) & ~(size - 1)) + (has(pinc) ? items_done() * step : 0);
    std::array<std::uint8_t, 4> item{};
    const bool is_moved = get(dir) == to_peripheral ? access_memory_side(tlm::TLM_READ_COMMAND, item.data()) &&
                                                          access(tlm::TLM_WRITE_COMMAND, address, item.data(), size)
                                                    : access(tlm::TLM_READ_COMMAND, address, item.data(), size) &&
                                                          access_memory_side(tlm::TLM_WRITE_COMMAND, item.data());
    if (is_moved && has(en)) count_items(1);
}

/// Without MINC, every access of MSIZE goes to the same address.
bool dma_stream::access_memory_side(tlm::tlm_command command, std::uint8_t* item) {
    const unsigned part = std::min(item_size(), memory_size());
    for (unsigned done = 0; done < item_size(); done += part) {
        const std::uint32_t offset = items_done() * item_size() + done;
        const std::uint32_t address = memory_base() + (has(dma_map::minc) ? offset : offset % memory_size());
        if (!access(command, address, item + done, part)) return false;
    }
    return true;
}

bool dma_stream::access(tlm::tlm_command command, std::uint32_t address, std::uint8_t* bytes, unsigned length) {
    const memory* found = find_memory(memories_, address, length);
    if (found != nullptr && is_in_reach(*found, command)) {
        if (command == tlm::TLM_READ_COMMAND)
            std::copy_n(found->at(address), length, bytes);
        else
            std::copy_n(bytes, length, found->at(address));
        return true;
    }
    // Words that are handed over in runs come in a process that cannot wait for a target.
    const bool may_wait = sc_core::sc_get_current_process_handle().get_parent_object() == this;
    payload_.set_response_status(tlm::TLM_ADDRESS_ERROR_RESPONSE);
    if (found == nullptr && may_wait) {
        board::prepare_access(payload_, command, address, bytes, length);
        sc_core::sc_time delay;
        master->b_transport(payload_, delay);
    }
    if (!payload_.is_response_ok()) fail_transfer(command, address);
    return payload_.is_response_ok();
}

std::uint32_t dma_stream::items_to_flag() const {
    const std::uint32_t left = get(dma_map::ndtr), half = items_ / 2;
    return left > half ? left - half : left;
}

void dma_stream::count_items(std::uint32_t count) {
    using namespace dma_map;
    set(ndtr, get(ndtr) - count);
    if (get(ndtr) == items_ / 2) flags_ |= htif;
    if (get(ndtr) == 0) {
        if (!has(circ)) return stop(tcif, fmt::format("had finished its {} transfers", items_));
        flags_ |= tcif;
        set(ndtr, items_);
        if (has(dbm)) set(ct, get(ct) ^ 1);
    }
    set_irq();
}

bool dma_stream::reads_from(const dma_request& source) const {
    using namespace dma_map;
    return has(en) && request_ == &source && is_clocked() && get(dir) == to_memory && get(par) == source.data_address;
}

std::size_t dma_stream::take_words(const std::uint8_t* words, std::size_t count) {
    std::size_t taken = 0;
    while (taken < count && has(dma_map::en)) {
        auto run = static_cast<std::uint32_t>(std::min<std::size_t>(count - taken, items_to_flag()));
        const std::uint32_t address = memory_base() + 4 * items_done();
        const memory* found =
            has(dma_map::minc) && item_size() == 4 ? find_memory(memories_, address, 4 * run) : nullptr;
        if (found != nullptr && is_in_reach(*found, tlm::TLM_WRITE_COMMAND)) {
            std::copy_n(words + 4 * taken, 4 * run, found->at(address));
        } else {
            run = 1;
            std::array<std::uint8_t, 4> item{};
            std::copy_n(words + 4 * taken, item.size(), item.data());
            if (!access_memory_side(tlm::TLM_WRITE_COMMAND, item.data())) break;
        }
        taken += run;
        count_items(run);
    }
    return taken;
}

std::string dma_stream::fate(const dma_request& source) const {
    if (request_ != &source) return {};
    const std::string_view enabled = is_clocked() ? "is not set to read its data register" : "has lost its clock";
    return fmt::format("{} {}", basename(), has(dma_map::en) ? enabled : fate_);
}

} // namespace afesim::mcu::stm32
