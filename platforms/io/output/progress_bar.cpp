#include "platforms/io/output/progress_bar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <sys/ioctl.h>
#include <unistd.h>

namespace afesim::io {
namespace {

bool can_redraw(std::FILE* stream) {
    const char* kind = std::getenv("TERM");
    return isatty(fileno(stream)) && !(kind && std::string_view(kind) == "dumb");
}

std::size_t terminal_columns(std::FILE* stream) {
    winsize size{};
    return ioctl(fileno(stream), TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

} // namespace

std::string progress_line(const std::string& label, double share_done, double elapsed_s, std::size_t columns) {
    constexpr std::size_t cells = 20;
    const double share = std::clamp(share_done, 0.0, 1.0);
    std::string bar = std::string(static_cast<std::size_t>(share * cells), '=') + '>';
    bar.resize(cells, ' ');
    std::string line = fmt::format("{} [{}] {:3}%", label, bar, static_cast<int>(100 * share));
    // An estimate from the first moments would be mostly start-up.
    if (share > 0 && elapsed_s >= 0.5) {
        const long left_s = std::lround(elapsed_s * (1 - share) / share);
        line += fmt::format("  {}:{:02} left", left_s / 60, left_s % 60);
    }
    return line.substr(0, columns);
}

progress_bar::progress_bar(std::string label, std::size_t total, std::FILE* stream, double first_log_line_s)
    : label_(std::move(label)), total_(std::max<std::size_t>(total, 1)), stream_(stream),
      on_terminal_(can_redraw(stream)), next_log_line_s_(first_log_line_s) {}

void progress_bar::update(std::size_t done) {
    const clock::time_point now = clock::now();
    const double share = static_cast<double>(done) / static_cast<double>(total_);
    const double elapsed_s = std::chrono::duration<double>(now - start_).count();
    if (!on_terminal_) {
        if (elapsed_s < next_log_line_s_) return;
        next_log_line_s_ = elapsed_s * 1.1 + 10;
        std::fprintf(stream_, "%s\n", progress_line(label_, share, elapsed_s, std::string::npos).c_str());
        return;
    }
    if (drawn_ && now - last_drawn_ < std::chrono::milliseconds(100)) return;
    // The last column stays free, because writing to it makes some terminals wrap.
    const std::string line = progress_line(label_, share, elapsed_s, terminal_columns(stream_) - 1);
    std::fprintf(stream_, "\r%s\033[K", line.c_str());
    std::fflush(stream_);
    drawn_ = true;
    last_drawn_ = now;
}

void progress_bar::clear() {
    if (!drawn_) return;
    std::fputs("\r\033[K", stream_);
    std::fflush(stream_);
    drawn_ = false;
}

} // namespace afesim::io
