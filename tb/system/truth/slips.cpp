#include "tb/system/truth/slips.hpp"

#include <fmt/core.h>

namespace afesim::test {
namespace {

std::string key_of(const pulse& source, std::string_view part) {
    return fmt::format("timing.{}.{}", source.name, part);
}

assignments window_of(const pulse& source, bool of_lines, std::int64_t from, std::int64_t to) {
    return {{key_of(source, of_lines ? "from_line" : "from"), std::to_string(from)},
            {key_of(source, of_lines ? "to_line" : "to"), std::to_string(to)}};
}

} // namespace

// The standard's distributions differ between libraries; its engines do not.
int slip_source::between(int least, int most) {
    return least + static_cast<int>(random_() % static_cast<unsigned>(most - least + 1));
}

int slip_source::nudge(int most) {
    const int size = between(1, between(0, 1) == 0 ? std::min(most, 3) : most);
    return between(0, 1) == 0 ? size : -size;
}

assignments slip_source::draw() {
    const std::vector<pulse>& pulses = right_->timing.pulses;
    const pulse& source = pulses[static_cast<std::size_t>(between(0, static_cast<int>(pulses.size()) - 1))];
    switch (between(0, 11)) {
    case 0: return of_sink();
    case 1: return {{key_of(source, "active"), source.active_high ? "low" : "high"}};
    case 2:
    case 3:
    case 4: return of_phase(source);
    case 5:
    case 6: return source.width ? of_width(source) : draw();
    case 7:
    case 8: return of_window(source, false);
    case 9: return of_window(source, true);
    default: return dropped(source);
    }
}

assignments slip_source::of_sink() {
    const board::readout layout = right_->layout();
    const auto one_of = [this](std::vector<std::string> values) { return values[random_() % values.size()]; };
    switch (between(0, 7)) {
    case 0: return {{"sink.edge", one_of({"rising", "falling", "both"})}};
    case 1: return {{"sink.bytes", one_of({"whole_words", "high_first", "low_first"})}};
    case 2: return {{"sink.row_spacing", std::to_string(between(0, 12))}};
    default: return {{"sink.latency", std::to_string(layout.latch.latency + nudge(60))}};
    }
}

assignments slip_source::of_phase(const pulse& source) {
    return {{key_of(source, "start"),
             fmt::format("{:.1f}%", std::fmod(100 * source.start.share + 100 +
                                                  between(-500, 500) / (between(0, 1) == 0 ? 10.0 : 50.0),
                                              100))}};
}

assignments slip_source::of_width(const pulse& source) {
    const double share = source.width.value_or(pixel_phase{}).share;
    const double percent =
        between(0, 1) == 0 ? between(10, 990) / 10.0 / source.per_pixel : 100 * share + between(-100, 100) / 10.0;
    return {{key_of(source, "width"), fmt::format("{:.1f}%", percent)}};
}

assignments slip_source::of_window(const pulse& source, bool of_lines) {
    const std::size_t length = of_lines ? right_->timing.frame_lines : right_->timing.line_pixels;
    const window own = (of_lines ? source.lines : source.pixels).value_or(window{0, length});
    const auto end = static_cast<std::int64_t>(length);
    const int moved = nudge(static_cast<int>(length));
    const auto place = [&](std::size_t from, bool moves) {
        const std::int64_t to = static_cast<std::int64_t>(from) + (moves ? moved : 0);
        return to < 0 ? to + end : to > end ? to - end : to;
    };
    const int which = between(0, 2);
    return window_of(source, of_lines, place(own.from, which != 0), place(own.to, which != 1));
}

/// The whole pulse, or that of one pixel or of one line.
assignments slip_source::dropped(const pulse& source) {
    const board::readout layout = right_->layout();
    const int kind = between(0, 2);
    if (kind == 0 && source.width && !source.pixels) {
        const int pixel = between(static_cast<int>(layout.active.from) - 8, static_cast<int>(layout.active.to) + 8);
        return window_of(source, false, pixel + 1, pixel);
    }
    if (kind == 1 && !source.lines && right_->timing.frame_lines > 1) {
        const int line = between(0, static_cast<int>(right_->timing.frame_lines) - 1);
        return window_of(source, true, line + 1, line);
    }
    return window_of(source, false, 0, 0);
}

} // namespace afesim::test
