#pragma once

#include <afesim/core/image.hpp>
#include <afesim/core/units.hpp>

#include <functional>

namespace afesim {
class imager;
struct frame;
} // namespace afesim

namespace afesim::characterize {

struct subject;

/// Images of one colour plane, all taken alike.
struct shot {
    picoseconds exposure = 0;
    double photons = 0; ///< On one pixel; 0 in the dark.
    std::vector<code_image> images;
};

/// What EMVA 1288 asks for. Every exposure has a dark pair, and the pairs are in order of rising light.
struct dataset {
    std::vector<shot> bright_pairs;
    std::vector<shot> dark_pairs;
    shot bright_stack;
    shot dark_stack;
    /// Light that rises evenly over the first few codes, so that no one code's width decides the noise in the dark.
    std::vector<shot> faint_pairs = {};
    bool shows_dark_current = false; ///< The last dark pair's exposure is long enough for that.

    const shot& dark_for(const shot& bright) const;
};

/// Takes a dataset in one run of a platform, which looks at the subject's scene. A camera's exposure is stepped under
/// constant light, but for a long last step that shows the dark current. A scanner has no shutter, so its light is
/// stepped.
class light_series {
public:
    light_series(const subject& lab, std::size_t steps);

    unsigned frames_needed() const;
    std::size_t frames_seen() const { return frames_seen_; }
    /// The series must outlive the platform's run.
    void attach(imager& device);
    const dataset& taken() const { return taken_; }

private:
    struct task {
        shot* into;
        double exposure_share;
        std::function<double()> level; ///< Asked for when the task begins.
        std::size_t skipped;           ///< Frames that still show the conditions before.
        std::size_t kept;
    };

    void add(shot& into, double exposure_share, std::function<double()> level, std::size_t kept);
    void add_step(std::size_t step, std::size_t steps);
    picoseconds exposure_of(const task& each) const;
    /// What a level of 1 gives in the subject's own exposure, judging by one frame.
    double codes_per_level(const shot& trial) const;
    /// The light that would take the plane past saturation, judging by one frame.
    double saturating_level(const shot& trial) const;
    void begin_task();
    void place_shutter(imager& device) const;
    void take(imager& device, const frame& taken);

    const subject& lab_;
    picoseconds dark_exposure_;
    std::vector<task> tasks_;
    std::size_t current_ = 0;
    std::size_t frames_in_task_ = 0;
    std::size_t frames_seen_ = 0;
    double level_ = 0;
    shot trial_dark_;
    shot trials_[2];
    dataset taken_;
};

double mean_code(const code_image& codes);

} // namespace afesim::characterize
