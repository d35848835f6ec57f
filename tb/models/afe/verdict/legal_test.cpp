#include "tb/models/afe/verdict/datasheets.hpp"

#include <catch2/catch.hpp>

#include <cmath>
#include <set>

namespace afesim::test::verdict {
namespace {

constexpr int line_pixels = 24;
constexpr int levels_begin = 6;
constexpr int levels_end = 11;
constexpr int slipping_pixel = 18;

/// A board that does at random what the datasheet allows.
class random_board {
public:
    random_board(const datasheet& sheet, std::uint64_t seed)
        : sheet_(sheet), random_(seed), chip_(sheet.make()), pins_(*chip_), pixel_(draw_pixel()) {
        reset();
        for (const register_word& word : sheet.set_up) write(word);
    }

    void do_something() {
        switch (random_() % 6) {
        case 0: return pause();
        case 1: return write_gain();
        case 2: return stand_by();
        case 3: reset(); return line();
        default: return line();
        }
    }

    /// Returns whether the rule could be broken by itself.
    bool break_once(const std::string& rule) {
        for (int attempt = 0; attempt < 2000; ++attempt) {
            const bool in_pixel = attempt % 2 == 0;
            const sketch edges = in_pixel ? draw_pixel() : draw_write(random_gain());
            const auto slip = edges.draw_breach(random_, rule);
            if (!slip) continue;
            pause();
            if (in_pixel) {
                pixel_ = edges;
                line(slip);
            } else {
                send(edges, slip);
            }
            return true;
        }
        return false;
    }

    /// Each error with its count.
    std::string errors() const {
        std::string text;
        for (const violation& each : chip_->log().violations())
            if (each.level == severity::error) text += each.rule + "=" + std::to_string(each.count) + " ";
        return text;
    }
    std::string messages() const {
        std::string text;
        for (const violation& each : chip_->log().violations()) text += each.message + "\n";
        return text;
    }
    bool took_every_write() const { return chip_->registers().writes().size() == writes_; }

private:
    sketch draw_pixel() {
        for (;;) {
            // Half of the periods lie near the shortest, where the limits are tight.
            const double share = std::pow(static_cast<double>(random_() % 10000) / 10000, random_() % 2 == 0 ? 1 : 6);
            sketch edges =
                sheet_.pixel(sheet_.shortest_period * std::pow(sheet_.longest_period / sheet_.shortest_period, share));
            if (edges.draw(random_)) return edges;
        }
    }
    sketch draw_write(register_word word) {
        sketch edges = sheet_.write(word);
        REQUIRE(edges.draw(random_));
        return edges;
    }
    register_word random_gain() { return {sheet_.gain.address, static_cast<unsigned>(random_()) & sheet_.gain.value}; }

    void line(std::optional<sketch::slip> slip = {}) {
        const auto start_of = [this](int pixel) { return std::llround((2 + pixel) * pixel_.period()); };
        for (int pixel = 0; pixel < line_pixels; ++pixel) {
            for (std::size_t index = 0; index < pixel_.edges().size(); ++index) {
                const sketch::edge& edge = pixel_.edges()[index];
                if (edge.is_level && pixel != levels_begin && pixel != levels_end) continue;
                const bool slips =
                    slip && slip->edge == index && pixel == (edge.is_level ? levels_begin : slipping_pixel);
                pins_.set(edge.input, edge.is_level && pixel == levels_end ? 1 - edge.level : edge.level,
                          start_of(pixel) + (slips ? slip->time : edge.time));
            }
        }
        // Another line would follow without a gap.
        pins_.wait(std::llround(std::ceil(line_pixels * pixel_.period())));
    }

    /// Every pulse stops, and comes back at another rate.
    void pause() {
        pins_.wait(std::llround(5 * pixel_.period()) + draw_time(random_, 10_us, 1_ms));
        pixel_ = draw_pixel();
    }

    void send(const sketch& edges, std::optional<sketch::slip> slip = {}) {
        for (std::size_t index = 0; index < edges.edges().size(); ++index) {
            const sketch::edge& edge = edges.edges()[index];
            pins_.set(edge.input, edge.level, 1_us + (slip && slip->edge == index ? slip->time : edge.time));
        }
        pins_.wait(20_us);
        ++writes_;
        line();
    }
    void write(register_word word) {
        pause();
        send(draw_write(word));
    }
    void write_gain() { write(random_gain()); }

    /// Leaves the pulses' pins at any levels for a while.
    void idle() {
        for (const sketch::edge& edge : pixel_.edges())
            if (edge.level != (edge.input.rest == detail::rests::high ? 1U : 0U) && random_() % 2 == 0)
                pins_.pulse(edge.input, draw_time(random_, 1_us, 1.1_us), draw_time(random_, 20_us, 20.1_us));
        pins_.wait(30_us);
    }
    void hold(const detail::pin& control) {
        pause();
        pins_.pulse(control, 0, 31_us);
        idle();
        pins_.wait(2_us);
    }
    void reset() {
        if (sheet_.reset_pin) hold(*sheet_.reset_pin);
    }
    void stand_by() {
        if (sheet_.standby_pin) return hold(*sheet_.standby_pin);
        write(sheet_.standby);
        pause();
        idle();
        write(sheet_.wake);
    }

    const datasheet& sheet_;
    random_source random_;
    std::unique_ptr<detail::chip_logic> chip_;
    pin_bench pins_;
    sketch pixel_;
    std::size_t writes_ = 0;
};

std::set<std::string> rules_of(const datasheet& sheet) {
    std::set<std::string> rules;
    for (const sketch& edges : {sheet.pixel(sheet.longest_period), sheet.write(sheet.gain)})
        for (const sketch::limit& each : edges.limits())
            if (!each.rule.empty()) rules.insert(each.rule);
    return rules;
}

} // namespace

TEST_CASE("legal means quiet, through pauses, changes of rate, standby and reset") {
    const datasheet& sheet = datasheets().at(GENERATE(range<std::size_t>(0, datasheets().size())));
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        random_board board(sheet, seed);
        for (int step = 0; step < 15; ++step) board.do_something();
        INFO(sheet.name << ", seed " << seed << "\n" << board.messages());
        REQUIRE_THAT(board.errors(), Catch::Equals(""));
        REQUIRE(board.took_every_write());
    }
}

TEST_CASE("one random breach among legal signals gives exactly that rule, once") {
    const datasheet& sheet = datasheets().at(GENERATE(range<std::size_t>(0, datasheets().size())));
    std::uint64_t seed = 1000;
    for (const std::string& rule : rules_of(sheet)) {
        for (int trial = 0; trial < 6; ++trial) {
            INFO(sheet.name << ", " << rule << ", seed " << ++seed);
            random_board board(sheet, seed);
            board.do_something();
            REQUIRE(board.break_once(rule));
            board.do_something();
            INFO(board.messages());
            CHECK(board.errors() == rule + "=1 ");
        }
    }
}

} // namespace afesim::test::verdict
