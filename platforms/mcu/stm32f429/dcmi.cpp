#include "platforms/mcu/stm32f429/dcmi.hpp"

#include "platforms/mcu/stm32f429/dcmi_map.hpp"

#include <afesim/core/detail/kernel_time.hpp>

#include <algorithm>
#include <limits>
#include <utility>

namespace afesim::mcu::stm32 {
namespace {

constexpr std::size_t dcmi_fifo_words = 4;

} // namespace

dcmi::dcmi(const sc_core::sc_module_name& name, fabric& shared, pin_matrix& pins, const video_port& video,
           const dma_controller& dma2)
    : block(name, shared, places::dcmi, dcmi_map::registers), pins_(pins), video_(video),
      hsync_pin_(pins.function("DCMI_HSYNC")), vsync_pin_(pins.function("DCMI_VSYNC")),
      clock_pin_(pins.function("DCMI_PIXCLK")),
      request_(shared.add_request("DCMI", places::dcmi.base + dcmi_map::dr.offset)), streams_{dma2.streams()[1].get(),
                                                                                              dma2.streams()[7].get()},
      irq_(shared, places::dcmi.irq) {
    for (unsigned i = 0; i < most_data_lines; ++i) data_pins_[i] = &pins.function("DCMI_D" + std::to_string(i));
    for (dma_stream* each : streams_) each->feeder = this;
}

unsigned dcmi::data_width() const { return 8 + 2 * get(dcmi_map::edm); }
bool dcmi::crops() const { return has(dcmi_map::crop) && !has(dcmi_map::jpeg); }

dma_stream* dcmi::serving_stream() const {
    for (dma_stream* each : streams_)
        if (each->reads_from(request_)) return each;
    return nullptr;
}

std::uint32_t dcmi::value_of(std::uint32_t offset) const {
    using namespace dcmi_map;
    const auto flag = [](const field& which, bool is_set) { return is_set ? which.mask() : 0; };
    switch (offset) {
    case cr.offset: return get(cr) | flag(capture, in_frame_); // A frame under way is finished first.
    case sr.offset:
        return flag(between_lines, hsync_ == has(hspol)) | flag(between_frames, vsync_ == has(vspol)) |
               flag(fne, fifo_.size() >= 4);
    case mis.offset: return get(ris) & get(ier);
    case dr.offset: return fifo_.size() >= 4 ? value_at(fifo_.data()) : 0;
    default: return block::value_of(offset);
    }
}

void dcmi::after_read(std::uint32_t offset) {
    if (offset == dcmi_map::dr.offset && fifo_.size() >= 4) fifo_.erase(fifo_.begin(), fifo_.begin() + 4);
}

void dcmi::after_write(const bus_write& written) {
    using namespace dcmi_map;
    if (written.offset == icr.offset) set(ris, get(ris) & ~written.value);
    if (written.offset != cr.offset) return;
    was_enabled_ |= has(enable);
    if (!has(enable)) drop_frame();
    if (has(capture) && (written.before & capture.mask()) == 0) frames_seen_ = 0;
    if (has(capture) && on_first_capture) std::exchange(on_first_capture, nullptr)();
}

void dcmi::after_reset() {
    was_enabled_ = false;
    drop_frame();
}

void dcmi::follow_syncs() {
    using namespace dcmi_map;
    catch_up();
    const bool hsync_moved = std::exchange(hsync_, video_.hsync()) != video_.hsync();
    const bool vsync_moved = std::exchange(vsync_, video_.vsync()) != video_.vsync();
    if (vsync_moved && !vsync_ && has(capture) && is_clocked()) check_setup();
    if (hsync_moved && line_) line_->words = nullptr;

    if (!is_clocked() || !has(enable) || has(ess) || !has_syncs_and_clock() || pixel_clock_is_too_fast()) {
        drop_frame();
    } else if (vsync_moved && vsync_ == has(vspol)) {
        set(vsync_ris);
        if (in_frame_) end_frame();
    } else if (vsync_moved) {
        begin_frame();
    } else if (hsync_ == has(hspol)) {
        set(line_ris);
        if (in_frame_) end_line();
    } else if (in_frame_) {
        begin_line();
    }
    update();
}

void dcmi::begin_frame() {
    using namespace dcmi_map;
    if (!has(capture)) return;
    const unsigned one_frame_in = has(snapshot) ? 1 : 1U << get(fcrc);
    if (frames_seen_++ % one_frame_in != 0) return;
    in_frame_ = true;
    line_number_ = 0;
    trace_data_lines();
}

void dcmi::end_frame() {
    in_frame_ = false;
    line_.reset();
    fifo_.resize((fifo_.size() + 3) / 4 * 4);
    set(dcmi_map::frame_ris);
    if (has(dcmi_map::snapshot)) clear(dcmi_map::capture);
}

void dcmi::drop_frame() {
    in_frame_ = false;
    line_.reset();
    fifo_.clear();
}

void dcmi::begin_line() {
    using namespace dcmi_map;
    if (crops() && line_number_ < get(vst)) return;
    const std::size_t first = crops() ? get(hoffcnt) : 0;
    const std::size_t end = crops() ? first + get(capcnt) + 1 : std::numeric_limits<std::size_t>::max();
    line_ = {detail::time_now(), first, end, hsync_ ? nullptr : &video_.words()};
}

void dcmi::end_line() {
    line_.reset();
    if (++line_number_ > get(dcmi_map::vst) + get(dcmi_map::vline) && crops()) end_frame();
}

std::uint16_t dcmi::pixel_at(std::size_t index) const {
    if (line_->words == nullptr || index >= line_->words->size()) return 0;
    unsigned word = (*line_->words)[index];
    // On the wrong edge the lines are changing, and what rises is missed.
    if (!has(dcmi_map::pckpol)) word &= index == 0 ? 0U : (*line_->words)[index - 1];
    unsigned pixel = 0;
    for (unsigned i = 0; i < most_data_lines; ++i) pixel |= (word & sources_[i]) != 0 ? 1U << i : 0;
    return static_cast<std::uint16_t>(pixel);
}

void dcmi::take_pixels(std::size_t end) {
    const std::size_t first = std::exchange(line_->next, end), count = end - first, size = bytes_in_pixel();
    fifo_.resize(fifo_.size() + count * size);
    std::uint8_t* bytes = fifo_.data() + fifo_.size() - count * size;
    const bool is_plain = straight_mask_ && has(dcmi_map::pckpol) && line_->words != nullptr;
    if (is_plain && size == 2 && end <= line_->words->size()) {
        const std::uint16_t* words = line_->words->data() + first;
        const std::uint16_t mask = *straight_mask_;
        for (std::size_t i = 0; i < count; ++i) put_value(bytes + 2 * i, words[i] & mask, 2);
        return;
    }
    for (std::size_t i = 0; i < count; ++i)
        put_value(bytes + i * size, pixel_at(first + i), static_cast<unsigned>(size));
}

void dcmi::catch_up() {
    if (!line_) return;
    const auto passed = static_cast<std::size_t>((detail::time_now() - line_->start) / video_.word_period());
    if (std::min(passed, line_->end) > line_->next) take_pixels(std::min(passed, line_->end));
    empty_fifo();
}

void dcmi::empty_fifo() {
    if (dma_stream* stream = fifo_.size() >= 4 ? serving_stream() : nullptr) {
        const std::size_t taken = stream->take_words(fifo_.data(), fifo_.size() / 4);
        fifo_.erase(fifo_.begin(), fifo_.begin() + static_cast<std::ptrdiff_t>(4 * taken));
    }
    if (fifo_.size() / 4 <= dcmi_fifo_words) return;
    report_overrun();
    set(dcmi_map::ovr_ris);
    if (has(dcmi_map::snapshot)) clear(dcmi_map::capture);
    drop_frame();
}

void dcmi::update() {
    empty_fifo();
    irq_.set(value_of(dcmi_map::mis.offset) != 0);
    if (!line_ || line_->next == line_->end) return wake_at(never);

    const dma_stream* stream = serving_stream();
    const std::size_t bytes = 4 * std::size_t{stream != nullptr ? stream->items_to_flag() : 1} - fifo_.size() % 4;
    const std::size_t pixels = (bytes + bytes_in_pixel() - 1) / bytes_in_pixel();
    const std::size_t due = std::min(line_->next + pixels, line_->end);
    // The end of the line is an event already.
    if (line_->words != nullptr && due >= line_->words->size()) return wake_at(never);
    wake_at(line_->start + static_cast<picoseconds>(due) * video_.word_period());
}

} // namespace afesim::mcu::stm32
