#pragma once

#include "platforms/imager/detail/plan/plan.hpp"

#include <afesim/platforms.hpp>

#include <map>

namespace afesim::test {

/// As the command's --set, in order.
using assignments = std::vector<std::pair<std::string, std::string>>;

inline assignments operator+(assignments first, const assignments& more) {
    first.insert(first.end(), more.begin(), more.end());
    return first;
}

std::string text_of(const assignments& settings);
bool is_camera(const std::string& preset);

/// A preset with a sensor of a few pixels, and neither noise nor mismatch.
design tiny(const std::string& preset, const assignments& changes = {});
/// The same with lines as long as the preset's.
design with_long_lines(const std::string& preset, const assignments& changes = {});
/// Null if the design is refused.
std::shared_ptr<const board::plan> plan_of(const design& chosen);
/// A camera or a scanner that looks at a scene in which no pixel or colour is like its neighbours.
std::unique_ptr<imager> make_imager(const char* name, const design& chosen, accuracy mode = accuracy::line);

/// What a run gave.
struct outcome {
    struct finding {
        std::uint64_t count = 0;
        std::string message;
    };

    /// A camera's codes as shares of full scale, or a scanner's corrected page. Empty if no frame came.
    std::vector<float> picture;
    std::map<std::string, finding> findings;

    /// As in "wrong_pixel=1 wrong_row=1".
    std::string rules() const;
    /// All the messages, a line each.
    std::string messages() const;
};

/// What a user's own parts do to a module, which they may keep something alive for.
using fitting = std::function<std::shared_ptr<void>(imager&)>;

/// Runs a design until it has given that many frames or says that it never will. A kernel is elaborated only once, so
/// this takes a process of its own.
outcome run_trial(const design& chosen, accuracy mode = accuracy::line, const fitting& fit = {},
                  std::size_t frames = 1);

/// The greatest difference of any sample; 1 if the sizes differ.
double difference(const outcome& first, const outcome& second);

} // namespace afesim::test
