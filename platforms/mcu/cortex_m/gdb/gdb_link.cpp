#include "platforms/mcu/cortex_m/gdb/gdb_link.hpp"

#include "platforms/io/errors.hpp"
#include "platforms/io/output/interruption.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <cstring>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <strings.h>
#include <sys/socket.h>
#include <unistd.h>
#include <utility>

namespace afesim::cortex_m {
namespace {

bool readable_within(int descriptor, int time_ms) {
    pollfd watch{descriptor, POLLIN, 0};
    return poll(&watch, 1, time_ms) > 0;
}

bool wait_until_readable(int descriptor) {
    while (!io::interrupted())
        if (readable_within(descriptor, 200)) return true;
    return false;
}

void switch_on(int descriptor, int level, int option) {
    const int on = 1;
    setsockopt(descriptor, level, option, &on, sizeof on);
}

std::string checksum_of(std::string_view packet) {
    unsigned sum = 0;
    for (const char letter : packet) sum += static_cast<unsigned char>(letter);
    return fmt::format("{:02x}", sum % 256);
}

} // namespace

gdb_link::gdb_link(int port) {
    if (port < 0 || port > 65535) throw io::input_error(fmt::format("--gdb {}: a port is from 0 to 65535", port));
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    address.sin_port = htons(static_cast<std::uint16_t>(port));
    auto* generic = reinterpret_cast<sockaddr*>(&address);
    socklen_t length = sizeof address;

    listener_ = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    switch_on(listener_, SOL_SOCKET, SO_REUSEADDR);
    if (bind(listener_, generic, length) != 0 || listen(listener_, 1) != 0 ||
        getsockname(listener_, generic, &length) != 0) {
        const std::string cause = std::strerror(errno);
        close(listener_);
        throw io::input_error(fmt::format("--gdb {0}: cannot listen on 127.0.0.1:{0}: {1}", port, cause));
    }
    port_ = ntohs(address.sin_port);
}

gdb_link::~gdb_link() {
    disconnect();
    if (listener_ >= 0) close(listener_);
}

void gdb_link::accept() {
    if (wait_until_readable(listener_)) connection_ = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC);
    close(std::exchange(listener_, -1));
    if (connected()) switch_on(connection_, IPPROTO_TCP, TCP_NODELAY);
}

void gdb_link::disconnect() {
    if (!connected()) return;
    // Closing with gdb's last acknowledgement unread would reset the connection, and could lose our last packet.
    if (readable_within(connection_, 500)) {
        char acknowledgement = 0;
        recv(connection_, &acknowledgement, 1, 0);
    }
    close(std::exchange(connection_, -1));
}

std::optional<char> gdb_link::next_byte() {
    char byte = 0;
    if (connected() && wait_until_readable(connection_) && recv(connection_, &byte, 1, 0) == 1) return byte;
    disconnect();
    return std::nullopt;
}

std::optional<std::string> gdb_link::receive() {
    std::string packet;
    bool inside = false;
    while (const std::optional<char> byte = next_byte()) {
        if (*byte == '$') {
            inside = true;
            packet.clear();
        } else if (!inside) {
            if (*byte == '-') send_bytes(last_sent_);
        } else if (*byte != '#') {
            if (packet.size() <= max_packet_bytes) packet += *byte;
        } else {
            const std::string sum{next_byte().value_or(' '), next_byte().value_or(' ')};
            const bool whole =
                packet.size() <= max_packet_bytes && strcasecmp(sum.c_str(), checksum_of(packet).c_str()) == 0;
            send_bytes(whole ? "+" : "-");
            if (whole) return packet;
            inside = false;
        }
    }
    return std::nullopt;
}

void gdb_link::send_bytes(std::string_view bytes) {
    while (connected() && !bytes.empty()) {
        const ssize_t sent = ::send(connection_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
        if (sent <= 0) return disconnect();
        bytes.remove_prefix(static_cast<std::size_t>(sent));
    }
}

void gdb_link::send(std::string_view packet) {
    last_sent_ = fmt::format("${}#{}", packet, checksum_of(packet));
    send_bytes(last_sent_);
}

bool gdb_link::break_requested() {
    constexpr char control_c = 3;
    while (connected() && readable_within(connection_, 0))
        if (next_byte().value_or(control_c) == control_c) return true;
    return false;
}

} // namespace afesim::cortex_m
