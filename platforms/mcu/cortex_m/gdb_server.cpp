#include "platforms/mcu/cortex_m/gdb_server.hpp"

#include "platforms/mcu/cortex_m/elf_image.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace afesim::cortex_m {
namespace {

constexpr const char* refused = "E01";
constexpr std::uint32_t max_transfer_bytes = gdb_link::max_packet_bytes / 2;

bool take_prefix(std::string_view& text, std::string_view prefix) {
    if (text.substr(0, prefix.size()) != prefix) return false;
    text.remove_prefix(prefix.size());
    return true;
}

/// Takes a hexadecimal number, and the separator after it.
std::optional<std::uint32_t> take_number(std::string_view& text) {
    std::uint32_t value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value, 16);
    if (error != std::errc()) return std::nullopt;
    text.remove_prefix(std::min(text.size(), static_cast<std::size_t>(end - text.data()) + 1));
    return value;
}

template <class Bytes>
std::string hex_of(const Bytes& bytes) {
    std::string text;
    for (const auto byte : bytes) text += fmt::format("{:02x}", static_cast<std::uint8_t>(byte));
    return text;
}

std::string hex_of_word(std::uint32_t word) {
    std::array<std::uint8_t, 4> bytes{};
    mcu::put_value(bytes.data(), word);
    return hex_of(bytes);
}

/// Ends at the first pair that is not hexadecimal.
std::vector<std::uint8_t> bytes_of(std::string_view hex) {
    std::vector<std::uint8_t> bytes;
    for (std::uint8_t byte = 0; hex.size() >= 2; hex.remove_prefix(2)) {
        if (std::from_chars(hex.data(), hex.data() + 2, byte, 16).ptr != hex.data() + 2) break;
        bytes.push_back(byte);
    }
    return bytes;
}

std::string target_description() {
    std::string text = R"(<?xml version="1.0"?><target><architecture>arm</architecture><osabi>none</osabi>)"
                       R"(<feature name="org.gnu.gdb.arm.m-profile">)";
    for (int i = 0; i <= 12; ++i) text += fmt::format(R"(<reg name="r{}" bitsize="32"/>)", i);
    return text + R"(<reg name="sp" bitsize="32" type="data_ptr"/><reg name="lr" bitsize="32"/>)"
                  R"(<reg name="pc" bitsize="32" type="code_ptr"/><reg name="xpsr" bitsize="32"/></feature></target>)";
}

} // namespace

void gdb_server::attach() {
    fmt::print(stderr, "Waiting for gdb: target remote 127.0.0.1:{}\n", link_.port());
    link_.accept();
    stepping_ = connected();
}

bool gdb_server::poll() { return break_requested_ = break_requested_ || link_.break_requested(); }

void gdb_server::before_instruction(std::uint32_t pc) {
    for (auto& [address, seen] : watched_) {
        const std::vector<std::uint8_t> now = target_.read_memory(address, static_cast<std::uint32_t>(seen.size()));
        if (std::exchange(seen, now) != now) return serve(fmt::format("T05watch:{:x};", address));
    }
    if (break_requested_)
        stop(stop_signal::interrupt);
    else if (stepping_ || breakpoints_.count(pc) != 0)
        stop(stop_signal::trap);
}

void gdb_server::stop(stop_signal reason, const std::string& message) {
    if (running_ && !message.empty()) link_.send("O" + hex_of(message + "\n"));
    serve(fmt::format("S{:02x}", static_cast<int>(reason)));
}

void gdb_server::report_exit(int code) {
    if (running_) link_.send(fmt::format("W{:02x}", code & 0xff));
    link_.disconnect();
}

void gdb_server::serve(const std::string& stop_reply) {
    stepping_ = break_requested_ = false;
    if (std::exchange(running_, false)) link_.send(stop_reply);
    while (const std::optional<std::string> packet = link_.receive()) {
        const char command = packet->empty() ? ' ' : packet->front();
        stepping_ = command == 's' || command == 'S';
        running_ = stepping_ || command == 'c' || command == 'C';
        if (running_) return;
        killed_ = command == 'k';
        if (!killed_) link_.send(command == '?' ? stop_reply : answer(*packet));
        if (killed_ || command == 'D') link_.disconnect();
    }
    // Without its debugger the firmware runs on.
    breakpoints_.clear();
    watched_.clear();
}

std::string gdb_server::answer(std::string_view packet) {
    if (take_prefix(packet, "g")) {
        std::string values;
        for (unsigned i = 0; i < debug_target::register_count; ++i) values += hex_of_word(target_.read_register(i));
        return values;
    }
    if (take_prefix(packet, "P")) {
        const std::optional<std::uint32_t> index = take_number(packet);
        const std::vector<std::uint8_t> bytes = bytes_of(packet);
        if (!index || *index >= debug_target::register_count || bytes.size() != 4) return refused;
        target_.write_register(*index, mcu::value_at(bytes.data()));
        return "OK";
    }
    if (const bool reading = take_prefix(packet, "m"); reading || take_prefix(packet, "M")) {
        const std::optional<std::uint32_t> address = take_number(packet), length = take_number(packet);
        if (!address || !length) return refused;
        const std::vector<std::uint8_t> bytes =
            reading ? target_.read_memory(*address, std::min(*length, max_transfer_bytes)) : bytes_of(packet);
        if (reading) return bytes.empty() ? refused : hex_of(bytes);
        return bytes.size() == *length && target_.write_memory(*address, bytes) ? "OK" : refused;
    }
    if (take_prefix(packet, "q")) return answer_query(packet);
    if (take_prefix(packet, "D") || take_prefix(packet, "H") || take_prefix(packet, "T")) return "OK";
    return change_breakpoint(packet);
}

std::string gdb_server::answer_query(std::string_view packet) {
    if (take_prefix(packet, "Supported"))
        return fmt::format("PacketSize={:x};qXfer:features:read+", gdb_link::max_packet_bytes);
    if (take_prefix(packet, "Attached")) return "1";
    if (take_prefix(packet, "Xfer:features:read:target.xml:")) {
        const std::string text = target_description();
        const std::optional<std::uint32_t> offset = take_number(packet), length = take_number(packet);
        if (!offset || !length || *offset > text.size()) return refused;
        return (text.size() - *offset > *length ? "m" : "l") + text.substr(*offset, *length);
    }
    if (take_prefix(packet, "Rcmd,"))
        return hex_of(packet == hex_of(std::string("time")) ? target_.time_text() + "\n"
                                                            : "The only command is: time\n");
    return {};
}

std::string gdb_server::change_breakpoint(std::string_view packet) {
    const bool adding = take_prefix(packet, "Z");
    if (!adding && !take_prefix(packet, "z")) return {};
    const std::optional<std::uint32_t> kind = take_number(packet), address = take_number(packet),
                                       length = take_number(packet);
    if (!kind || !address || !length) return refused;

    constexpr std::uint32_t write_watchpoint = 2;
    if (*kind > write_watchpoint) return {};
    if (*kind == write_watchpoint) {
        watched_.erase(*address);
        if (adding) watched_[*address] = target_.read_memory(*address, std::min(*length, max_transfer_bytes));
    } else if (adding) {
        breakpoints_.insert(*address);
    } else if (const auto found = breakpoints_.find(*address); found != breakpoints_.end()) {
        breakpoints_.erase(found);
    }
    return "OK";
}

} // namespace afesim::cortex_m
