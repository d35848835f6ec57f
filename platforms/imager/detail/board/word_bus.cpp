#include "platforms/imager/detail/board/word_bus.hpp"

namespace afesim::board {

using detail::bus_word;

class word_bus::tap final : public detail::bus_wires {
public:
    tap(word_bus& bus, driver& own) : bus_(bus), own_(own) {}

    bus_word read() const override { return bus_.word_; }
    void write(bus_word word) override {
        if ((word & bus_.lines_) == own_.word) return;
        own_.word = word & bus_.lines_;
        own_.moved = true;
        bus_.request_update();
    }
    const sc_core::sc_event& changed() const override {
        bus_.is_watched_ = true;
        return bus_.changed_;
    }
    const sc_core::sc_event& changed_by_others() const override {
        own_.listens = true;
        return own_.changed_by_others;
    }
    sc_core::sc_interface& channel() override { return bus_; }

private:
    word_bus& bus_;
    driver& own_;
};

word_bus::word_bus(const char* name, unsigned width)
    : sc_prim_channel(name), lines_(((bus_word{1} << width) - 1) * 0x10001), floating_(detail::floating_bus & lines_),
      word_(floating_) {}

std::unique_ptr<detail::bus_wires> word_bus::wires() {
    driver& added = *drivers_.emplace_back(std::make_unique<driver>());
    added.word = floating_;
    return std::make_unique<tap>(*this, added);
}

void word_bus::update() {
    bus_word resolved = floating_;
    const driver* last_involved = nullptr;
    unsigned involved = 0;
    for (const auto& each : drivers_) {
        if (!each->moved && each->word == floating_) continue;
        resolved = detail::resolve(resolved, each->word);
        each->moved = false;
        last_involved = each.get();
        ++involved;
    }
    if (resolved == word_) return;
    word_ = resolved;
    if (is_watched_) changed_.notify(sc_core::SC_ZERO_TIME);
    for (const auto& each : drivers_)
        if (each->listens && (involved > 1 || each.get() != last_involved))
            each->changed_by_others.notify(sc_core::SC_ZERO_TIME);
}

} // namespace afesim::board
