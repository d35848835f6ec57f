#include "platforms/command/characterize/emva_dataset.hpp"

#include "platforms/io/image/write_image.hpp"
#include "platforms/io/output/output_folder.hpp"

#include <fmt/format.h>

namespace afesim::characterize {

void write_emva_dataset(io::output_folder& out, const dataset& taken, unsigned bits) {
    const code_image& any = taken.dark_stack.images.at(0);
    std::string descriptor = fmt::format("v 4.0\nn {} {} {}\n", bits, any.width, any.height);
    struct image_series {
        std::string pattern;
        std::size_t count = 0;
    } bright{"images/bright-NNNN.png"}, dark{"images/dark-NNNN.png"};

    const auto list = [&](const shot& each, image_series& series) {
        const double exposure_ns = to_nanoseconds(each.exposure);
        descriptor += &series == &bright ? fmt::format("b {:.1f} {:.3f}\n", exposure_ns, each.photons)
                                         : fmt::format("d {:.1f}\n", exposure_ns);
        for (const code_image& codes : each.images) {
            const std::string name = io::numbered_name(series.pattern, series.count++);
            descriptor += "i " + name + "\n";
            io::write_png(out.stage("emva/" + name), codes);
        }
    };
    for (std::size_t step = 0; step < taken.bright_pairs.size(); ++step) {
        list(taken.bright_pairs[step], bright);
        if (step < taken.dark_pairs.size()) list(taken.dark_pairs[step], dark);
    }
    list(taken.bright_stack, bright);
    list(taken.dark_stack, dark);

    out.write("emva/descriptor.txt", descriptor);
    for (const image_series& series : {bright, dark}) out.remove_stale("emva/" + series.pattern);
}

} // namespace afesim::characterize
