#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace afesim::cortex_m {

/// The packets of gdb's remote protocol, over one connection to a port on the loopback interface.
class gdb_link {
public:
    /// Throws io::input_error if it cannot listen. Port 0 takes any that is free.
    explicit gdb_link(int port);
    ~gdb_link();
    gdb_link(const gdb_link&) = delete;
    gdb_link& operator=(const gdb_link&) = delete;

    int port() const { return port_; }
    bool connected() const { return connection_ >= 0; }

    /// These two block. They give up if the user interrupts the run, and `receive` also if gdb goes away.
    void accept();
    std::optional<std::string> receive();

    void send(std::string_view packet);

    /// Whether gdb has asked for a stop, or gone away. Does not block.
    bool break_requested();

    void disconnect();

    static constexpr std::size_t max_packet_bytes = 0x4000;

private:
    std::optional<char> next_byte();
    void send_bytes(std::string_view bytes);

    int listener_ = -1;
    int connection_ = -1;
    int port_ = 0;
    std::string last_sent_;
};

} // namespace afesim::cortex_m
