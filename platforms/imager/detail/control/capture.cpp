#include "platforms/imager/detail/control/capture.hpp"

#include "platforms/imager/detail/control/board_map.hpp"
#include "platforms/imager/detail/control/payload.hpp"
#include "platforms/imager/detail/rules/rules.hpp"

#include <afesim/core/detail/kernel_time.hpp>
#include <fmt/core.h>

#include <algorithm>

namespace afesim::board {
namespace {

constexpr std::size_t queued_rows = 4;
constexpr std::size_t bus_bytes = 4;

/// The part of a window's side that lies in the frame.
std::size_t inside(std::uint32_t first, std::uint32_t wanted, std::size_t whole) {
    const std::size_t to_edge = whole - std::min<std::size_t>(first, whole);
    return wanted == 0 ? to_edge : std::min<std::size_t>(wanted, to_edge);
}

} // namespace

capture::capture(const sc_core::sc_module_name& name, imager& face, detail::diagnostic_log& log)
    : peripheral(name), face_(face), log_(log) {
    implement_registers();
    SC_THREAD(write_rows);
    set_stack_size(1U << 20); // The user's bus and memory run on it.
    SC_METHOD(drive_irq);
    sensitive << status_changed_;
}

void capture::implement_registers() {
    store(capture_map::address, address_);
    implement(
        capture_map::control, [this] { return enabled_since_ != never ? capture_map::enable.place.mask() : 0; },
        [this](std::uint32_t value) {
            const bool enabled = capture_map::enable.place.extract(value) != 0;
            enabled_since_ = enabled ? std::min(enabled_since_, detail::time_now()) : never;
        });
    implement(
        capture_map::status, [this] { return status_; }, [this](std::uint32_t ones) { set_status(status_ & ~ones); });
    store(capture_map::left, left_);
    store(capture_map::top, top_);
    store(capture_map::columns, width_);
    store(capture_map::rows, height_);
    implement(capture_map::width, [this] { return static_cast<std::uint32_t>(face_.shape().width); });
    implement(capture_map::height, [this] { return static_cast<std::uint32_t>(face_.shape().height); });
    implement(capture_map::channels, [this] { return static_cast<std::uint32_t>(face_.shape().channels); });
    implement(capture_map::filter, [this] { return static_cast<std::uint32_t>(face_.shape().filter); });
}

void capture::set_status(std::uint32_t status) {
    status_ = status;
    status_changed_.notify();
}

void capture::drive_irq() {
    if (face_.irq.size() != 0) face_.irq->write(status_ != 0);
}

void capture::begin_frame(const frame_row& first) {
    order_.reset();
    if (enabled_since_ > first.frame_start) return;
    const frame_shape& whole = first.shape;
    const order wanted{
        first.frame, address_, left_, top_, inside(left_, width_, whole.width), inside(top_, height_, whole.height)};
    if (wanted.width < std::max(width_, 1U) || wanted.height < std::max(height_, 1U)) {
        log_.report(rules::capture_window, detail::time_now(), [&] {
            return fmt::format(
                "CAPTURE's window, from column {} and row {}, reaches beyond the frame of {} x {} pixels; "
                "only {} x {} are written",
                left_, top_, whole.width, whole.height, wanted.width, wanted.height);
        });
    }
    if (wanted.width != 0 && wanted.height != 0)
        order_ = wanted;
    else
        set_status(status_ | capture_map::done.place.mask());
}

void capture::take(const frame_row& row) {
    if (row.number == 0) begin_frame(row);
    if (!order_ || row.number < order_->top || row.number >= order_->top + order_->height) return;
    if (queue_.size() == queued_rows) {
        log_.report(rules::capture_overrun, detail::time_now(), [&] {
            return fmt::format(
                "The memory on dma was {} rows behind at row {} of frame {}, so the rest of that frame is "
                "lost; it must take rows as fast as they are read out",
                queued_rows, row.number, row.frame);
        });
        return drop_frame(row.frame, capture_map::overrun);
    }
    const std::size_t words = order_->width * row.shape.channels;
    const std::size_t place = row.number - order_->top;
    const std::uint16_t* codes = row.codes + order_->left * row.shape.channels;
    std::vector<unsigned char> bytes(2 * words);
    for (std::size_t i = 0; i < words; ++i) {
        bytes[2 * i] = static_cast<unsigned char>(codes[i]);
        bytes[2 * i + 1] = static_cast<unsigned char>(codes[i] >> 8);
    }
    queue_.push_back({row.frame, order_->address + place * 2 * words, std::move(bytes), place + 1 == order_->height});
    row_queued_.notify(sc_core::SC_ZERO_TIME);
}

/// The row that is on the bus stays there.
void capture::drop_frame(std::size_t frame, const detail::mmio_field& flag) {
    if (order_ && order_->frame == frame) order_.reset();
    const auto is_dropped = [frame](const queued_row& each) { return each.frame == frame; };
    while (queue_.size() > 1 && is_dropped(queue_.back())) queue_.pop_back();
    set_status(status_ | flag.place.mask());
}

void capture::write_rows() {
    for (;;) {
        while (queue_.empty()) wait(row_queued_);
        queued_row& row = queue_.front();
        const std::size_t frame = row.frame;
        if (write_row(row) == tlm::TLM_OK_RESPONSE) {
            if (row.is_last) set_status(status_ | capture_map::done.place.mask());
            queue_.pop_front();
            continue;
        }
        log_.report(rules::capture_bus_error, detail::time_now(), [&] {
            if (face_.dma.size() == 0) return std::string("CAPTURE is enabled, but the socket dma is not bound");
            return fmt::format(
                "The write of {} bytes to {:#010x} was answered with {}, so the rest of frame {} is lost; "
                "CAPTURE.ADDRESS must point to memory that holds a whole frame",
                payload_.get_data_length(), row.address, payload_.get_response_string(), frame);
        });
        drop_frame(frame, capture_map::bus_error);
        while (!queue_.empty() && queue_.front().frame == frame) queue_.pop_front();
    }
}

/// A memory that refuses a whole row gets it a word at a time.
tlm::tlm_response_status capture::write_row(queued_row& row) {
    if (face_.dma.size() == 0) return tlm::TLM_ADDRESS_ERROR_RESPONSE;
    if (takes_bursts_) {
        const tlm::tlm_response_status status = write_burst(row.address, row.bytes.data(), row.bytes.size());
        takes_bursts_ = status != tlm::TLM_BURST_ERROR_RESPONSE;
        if (takes_bursts_) return status;
    }
    for (std::size_t done = 0; done < row.bytes.size();) {
        const std::size_t length = std::min(bus_bytes - (row.address + done) % bus_bytes, row.bytes.size() - done);
        const tlm::tlm_response_status status = write_burst(row.address + done, row.bytes.data() + done, length);
        if (status != tlm::TLM_OK_RESPONSE) return status;
        done += length;
    }
    return tlm::TLM_OK_RESPONSE;
}

tlm::tlm_response_status capture::write_burst(std::uint64_t address, unsigned char* bytes, std::size_t length) {
    prepare_access(payload_, tlm::TLM_WRITE_COMMAND, address, bytes, static_cast<unsigned>(length));
    sc_core::sc_time delay;
    face_.dma->b_transport(payload_, delay);
    if (delay != sc_core::SC_ZERO_TIME) wait(delay);
    return payload_.get_response_status();
}

} // namespace afesim::board
