#include "platforms/io/output/output_file.hpp"
#include "platforms/io/trace/trace_encoder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>
#include <utility>

namespace afesim::io {
namespace {

/// Letters only: simple readers take an identifier that starts with # or $ for a time or a keyword.
std::string identifier(std::size_t code) {
    constexpr std::string_view letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    std::string text(1, letters[code % letters.size()]);
    while ((code /= letters.size()) != 0) text += letters[code % letters.size()];
    return text;
}

class vcd_text final : public trace_encoder {
public:
    explicit vcd_text(std::ostream& out) : out_(out) {}

    void comment(const std::string& text) override { buffer_ += "$comment " + text + " $end\n"; }
    void enter_scope(const std::string& name) override { buffer_ += "$scope module " + name + " $end\n"; }
    void leave_scope() override { buffer_ += "$upscope $end\n"; }

    std::uint32_t declare(const trace_signal& signal) override {
        if (signal.is_real()) buffer_ += fmt::format("$var real 64 {} {} $end\n", identifier(codes_), signal.name);
        for (unsigned line = signal.width; line-- > 0;)
            buffer_ += fmt::format("$var wire 1 {} {}{} $end\n", identifier(codes_ + line), signal.name,
                                   signal.width == 1 ? "" : fmt::format(" [{}]", line));
        return std::exchange(codes_, codes_ + std::max(signal.width, 1U));
    }

    void end_definitions() override { buffer_ += "$enddefinitions $end\n"; }

    void time(picoseconds now) override {
        if (buffer_.size() >= std::size_t{1} << 16) pass_on();
        buffer_ += fmt::format("#{}\n", now);
    }

    void logic(std::uint32_t code, unsigned width, logic_value value, std::uint32_t lines) override {
        for (unsigned line = 0; line < width; ++line)
            if ((lines >> line & 1U) != 0)
                buffer_.append(1, value.digit(line)).append(identifier(code + line)).append(1, '\n');
    }

    void real(std::uint32_t code, double value) override {
        buffer_ += fmt::format("r{} {}\n", value, identifier(code));
    }

    void begin_switch(bool on) override {
        buffer_ += !on ? "$dumpoff\n" : std::exchange(has_begun_, true) ? "$dumpon\n" : "$dumpvars\n";
    }
    void end_switch() override { buffer_ += "$end\n"; }

    void finish() override {
        pass_on();
        out_.flush();
        note_failure();
    }

    std::uint64_t bytes() const override { return bytes_out_ + buffer_.size(); }
    std::error_code failure() const override { return failure_; }

private:
    void pass_on() {
        out_ << buffer_;
        note_failure();
        bytes_out_ += buffer_.size();
        buffer_.clear();
    }

    void note_failure() {
        if (!out_ && !failure_) failure_ = last_system_error();
    }

    std::ostream& out_;
    std::string buffer_ = fmt::format("$version {} $end\n$timescale 1 ps $end\n", trace_version);
    std::uint64_t bytes_out_ = 0;
    std::uint32_t codes_ = 0;
    std::error_code failure_;
    bool has_begun_ = false;
};

} // namespace

std::unique_ptr<trace_encoder> vcd_encoder(std::ostream& out) { return std::make_unique<vcd_text>(out); }

} // namespace afesim::io
