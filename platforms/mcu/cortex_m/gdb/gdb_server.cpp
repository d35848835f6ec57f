#include "platforms/mcu/cortex_m/gdb/gdb_server.hpp"

#include "platforms/io/text/affixes.hpp"
#include "platforms/mcu/memory.hpp"

#include <boost/algorithm/string/predicate.hpp>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <utility>

namespace afesim::cortex_m {
namespace {

constexpr const char* refused = "E01";
constexpr std::uint32_t max_transfer_bytes = gdb_link::max_packet_bytes / 2;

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

std::string target_description(bool has_fpu) {
    std::string text = R"(<?xml version="1.0"?><target><architecture>arm</architecture><osabi>none</osabi>)";
    const auto add = [&text](const std::string& name, std::string_view type = "int", int bits = 32) {
        text += fmt::format(R"(<reg name="{}" bitsize="{}" type="{}"/>)", name, bits, type);
    };
    text += R"(<feature name="org.gnu.gdb.arm.m-profile">)";
    for (int i = 0; i <= 12; ++i) add(fmt::format("r{}", i));
    add("sp", "data_ptr");
    add("lr");
    add("pc", "code_ptr");
    add("xpsr");
    // With both stack pointers, gdb can unwind from a handler into a thread on the process stack.
    text += R"(</feature><feature name="org.gnu.gdb.arm.m-system">)";
    for (const char* name : {"msp", "psp"}) add(name, "data_ptr");
    for (const char* name : {"primask", "basepri", "faultmask", "control"}) add(name);
    if (has_fpu) {
        text += R"(</feature><feature name="org.gnu.gdb.arm.vfp">)";
        for (int i = 0; i < 16; ++i) add(fmt::format("d{}", i), "ieee_double", 64);
        add("fpscr");
    }
    return text + "</feature></target>";
}

/// The target's registers that make up one of gdb's, which are d0 to d15 where the target has s0 to s31.
struct register_span {
    unsigned first;
    unsigned count;
};

register_span span_of(std::uint32_t number) {
    constexpr unsigned doubles = 16, d0 = debug_target::s0_index;
    if (number < d0) return {number, 1};
    if (number < d0 + doubles) return {d0 + 2 * (number - d0), 2};
    return {debug_target::fpscr_index + (number == d0 + doubles ? 0 : 1), 1};
}

} // namespace

void gdb_server::attach() {
    fmt::print(stderr, "Waiting for gdb: target remote 127.0.0.1:{}\n", link_.port());
    link_.accept();
    if (connected()) steps_left_ = 0;
}

bool gdb_server::poll() {
    // Until gdb has resumed the processor, what it sends is packets, which must stay unread.
    if (running_ && !break_requested_) break_requested_ = link_.break_requested();
    return break_requested_;
}

std::string gdb_server::reply_for(stop_signal signal) { return fmt::format("S{:02x}", static_cast<int>(signal)); }

bool gdb_server::wants_stop(std::uint32_t pc, const std::optional<thumb::memory_access>& access) {
    const auto stop_with = [this](std::string reply) {
        reason_ = std::move(reply);
        return true;
    };
    if (break_requested_) return stop_with(reply_for(stop_signal::interrupt));
    const auto breakpoint = breakpoints_.lower_bound({pc, 0});
    const bool at_breakpoint = breakpoint != breakpoints_.end() && breakpoint->first == pc;
    if (steps_left_ ? (*steps_left_)-- == 0 : at_breakpoint) return stop_with(reply_for(stop_signal::trap));
    if (!access) return false;

    for (const auto& [address, length, type] : watchpoints_) {
        const bool begins_inside = access->address - address < length;
        if (!begins_inside && address - access->address >= access->length) continue;
        if (type == (access->is_store ? read_watch : write_watch)) continue;
        const char* prefix = type == write_watch ? "" : type == read_watch ? "r" : "a";
        return stop_with(fmt::format("T05{}watch:{:x};", prefix, begins_inside ? access->address : address));
    }
    return false;
}

void gdb_server::report_exit(int code) {
    if (running_) link_.send(fmt::format("W{:02x}", code & 0xff));
    link_.disconnect();
    steps_left_.reset();
}

void gdb_server::stop(const std::string& reply, const std::string& message) {
    steps_left_.reset();
    break_requested_ = false;
    if (running_ && !message.empty()) link_.send("O" + hex_of(message + "\n"));
    if (std::exchange(running_, false)) link_.send(reply);
    while (const std::optional<std::string> packet = link_.receive()) {
        if (resume(*packet)) return;
        const char command = packet->empty() ? ' ' : packet->front();
        killed_ = command == 'k' || boost::starts_with(*packet, "vKill");
        if (command != 'k') link_.send(killed_ ? "OK" : command == '?' ? reply : answer(*packet));
        if (killed_ || command == 'D') link_.disconnect();
    }
    // Without its debugger the firmware runs on.
    breakpoints_.clear();
    watchpoints_.clear();
}

bool gdb_server::resume(std::string_view packet) {
    const char command = packet.empty() ? ' ' : packet.front();
    if (std::string_view("csCS").find(command) == std::string_view::npos) return false;
    packet.remove_prefix(1);
    if (command == 'C' || command == 'S') take_number(packet); // A processor has no use for a signal.
    if (const std::optional<std::uint32_t> address = take_number(packet))
        target_.write_register(debug_target::pc_index, *address);
    if (command == 's' || command == 'S') steps_left_ = 1;
    return running_ = true;
}

std::string gdb_server::answer(std::string_view packet) {
    if (packet.empty()) return {};
    const char command = packet.front();
    packet.remove_prefix(1);
    switch (command) {
    case 'g':
    case 'G':
    case 'p':
    case 'P': return answer_registers(command, packet);
    case 'm':
    case 'M': return answer_memory(command, packet);
    case 'z':
    case 'Z': return change_point(command == 'Z', packet);
    case 'q': return answer_query(packet);
    case '!':
    case 'D':
    case 'H':
    case 'T': return "OK";
    default: return {};
    }
}

std::string gdb_server::answer_registers(char command, std::string_view arguments) {
    register_span span{0, target_.register_count()};
    if (command == 'p' || command == 'P') {
        const std::optional<std::uint32_t> number = take_number(arguments);
        if (!number) return refused;
        span = span_of(*number);
        if (span.first >= target_.register_count()) return refused;
    }
    std::vector<std::uint32_t> before;
    for (unsigned i = 0; i < span.count; ++i) before.push_back(target_.read_register(span.first + i));
    if (command == 'g' || command == 'p') {
        std::string text;
        for (const std::uint32_t value : before) text += hex_of_word(value);
        return text;
    }

    const std::vector<std::uint8_t> bytes = bytes_of(arguments);
    if (bytes.size() != 4 * before.size()) return refused;
    // Only what changes is written, or an old MSP would undo a new SP.
    for (unsigned i = 0; i < span.count; ++i) {
        const std::uint32_t value = mcu::value_at(&bytes[std::size_t{4} * i]);
        if (value != before[i]) target_.write_register(span.first + i, value);
    }
    return "OK";
}

std::string gdb_server::answer_memory(char command, std::string_view arguments) {
    const std::optional<std::uint32_t> address = take_number(arguments), length = take_number(arguments);
    if (!address || !length) return refused;
    if (command == 'm') {
        const std::vector<std::uint8_t> bytes = target_.read_memory(*address, std::min(*length, max_transfer_bytes));
        return bytes.empty() ? refused : hex_of(bytes);
    }
    const std::vector<std::uint8_t> bytes = bytes_of(arguments);
    return bytes.size() == *length && target_.write_memory(*address, bytes) ? "OK" : refused;
}

std::string gdb_server::answer_query(std::string_view query) {
    if (io::take_prefix(query, "Supported"))
        return fmt::format("PacketSize={:x};qXfer:features:read+", gdb_link::max_packet_bytes);
    if (io::take_prefix(query, "Attached")) return "1";
    if (io::take_prefix(query, "Xfer:features:read:target.xml:")) {
        const std::string text = target_description(target_.has_fpu());
        const std::optional<std::uint32_t> offset = take_number(query), length = take_number(query);
        if (!offset || !length || *offset > text.size()) return refused;
        return (text.size() - *offset > *length ? "m" : "l") + text.substr(*offset, *length);
    }
    if (io::take_prefix(query, "Rcmd,")) {
        const std::vector<std::uint8_t> letters = bytes_of(query);
        return answer_monitor({letters.begin(), letters.end()});
    }
    return {};
}

std::string gdb_server::answer_monitor(const std::string& command) {
    // IDEs send what OpenOCD takes: "halt", and "reset" with "halt" or "init" after it.
    const std::string verb = command.substr(0, command.find(' '));
    if (verb == "time") return hex_of(target_.time_text() + "\n");
    if (verb == "reset") target_.reset_system();
    return verb == "reset" || verb == "halt" ? "OK" : hex_of(std::string("The commands are: halt, reset, time\n"));
}

std::string gdb_server::change_point(bool adding, std::string_view arguments) {
    const std::optional<std::uint32_t> type = take_number(arguments), address = take_number(arguments),
                                       length = take_number(arguments);
    if (!type || !address || !length) return refused;
    if (*type > access_watch) return {};
    const auto change = [adding](auto& points, const auto& point) {
        if (adding)
            points.insert(point);
        else
            points.erase(point);
    };
    if (*type >= write_watch)
        change(watchpoints_, std::tuple(*address, *length, *type));
    else
        change(breakpoints_, std::pair(*address, *type));
    return "OK";
}

} // namespace afesim::cortex_m
