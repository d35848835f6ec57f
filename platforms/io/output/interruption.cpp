#include "platforms/io/output/interruption.hpp"

#include <atomic>
#include <csignal>
#include <ctime>

namespace afesim::io {
namespace {

std::atomic<int> first_signal{0};
std::atomic<long long> first_signal_ms{0};

void note_signal(int number) {
    timespec now{};
    clock_gettime(CLOCK_MONOTONIC, &now);
    const long long now_ms = now.tv_sec * 1000LL + now.tv_nsec / 1'000'000;
    if (first_signal == 0) {
        first_signal_ms = now_ms;
        first_signal = number;
    } else if (now_ms - first_signal_ms >= 1000) { // Sooner, it is one request sent to both a process and its group.
        std::signal(number, SIG_DFL);
        std::raise(number);
    }
}

} // namespace

void watch_for_interruption() {
    struct sigaction action {};
    action.sa_handler = note_signal;
    action.sa_flags = SA_RESTART;
    sigfillset(&action.sa_mask);
    sigaction(SIGINT, &action, nullptr);
    sigaction(SIGTERM, &action, nullptr);
    std::signal(SIGXFSZ, SIG_IGN);
}

bool interrupted() { return first_signal.load(std::memory_order_relaxed) != 0; }

void throw_if_interrupted() {
    if (interrupted()) throw interruption(first_signal);
}

} // namespace afesim::io
