#include <afesim/dsp/scan_sink.hpp>

#include <afesim/core/detail/callback_guard.hpp>
#include <afesim/core/detail/diagnostic_log.hpp>
#include <afesim/core/detail/vector_math.hpp>
#include <afesim/core/detail/word_math.hpp>
#include <afesim/dsp/detail/scan_stages.hpp>
#include <afesim/dsp/detail/word_latch.hpp>

#include <algorithm>
#include <numeric>

namespace afesim {
namespace {

constexpr detail::check black_clipped{"black_clipped", severity::warning, "Over 1 % of dark pixels are at code 0"};
constexpr detail::check white_clipped{"white_clipped", severity::warning,
                                      "Over 1 % of the white reference is at full scale"};

/// Rows that have been asked for.
struct row_order {
    picoseconds from = never;
    std::size_t rows = 0;
    std::size_t done = 0;
    std::size_t samples = 0;
    std::size_t clipped = 0;

    bool is_open() const { return done < rows; }
    bool covers(picoseconds line_start) const { return is_open() && line_start >= from; }
    void count_clipped(const std::vector<std::uint16_t>& codes, unsigned limit) {
        samples += codes.size();
        clipped += static_cast<std::size_t>(std::count(codes.begin(), codes.end(), limit));
    }
    void report_clipping(detail::diagnostic_log& log, const detail::check& rule, picoseconds now, const char* what,
                         const char* advice) const {
        if (100 * clipped <= samples) return;
        log.report(rule, now, [&] {
            return what + (": " + std::to_string(clipped)) + " of " + std::to_string(samples) + " samples " + advice;
        });
    }
};

const scan_sink_parameters& checked_layout(const scan_sink_parameters& values) {
    if (values.width == 0 || values.code_bits < 1 || values.code_bits > 16)
        throw std::invalid_argument("scan_sink: it needs at least one pixel, and codes of 1 to 16 bits");
    return values;
}

} // namespace

struct scan_receiver::progress {
    explicit progress(const scan_sink_parameters& given)
        : values(checked_layout(given)), full_scale((1U << given.code_bits) - 1),
          active(given.width * given.channels()), black(given.black_pixels * given.channels()),
          aligner(active.size(), given.colours == colour_order::grey ? 0 : given.row_spacing),
          shading(active.size(), full_scale) {}

    scan_sink_parameters values;
    unsigned full_scale;
    std::size_t colour = 2;            ///< Of the last line, when colours come by line.
    picoseconds row_start = long_ago;  ///< When the line with this row's red began.
    std::vector<std::uint16_t> active; ///< The latest of each colour, as is `black`.
    std::vector<std::uint16_t> black;
    detail::scratch<std::uint16_t> words;
    detail::scratch<std::uint16_t> one_colour;
    detail::row_aligner aligner;
    detail::shading_corrector shading;

    row_order page;
    row_order reference;
    shading_reference which = shading_reference::dark;
    std::vector<double> sums;
};

scan_receiver::scan_receiver(const sc_core::sc_module_name& name, const scan_sink_parameters& values)
    : bus_receiver(name, values), progress_(std::make_unique<progress>(values)) {}

scan_receiver::~scan_receiver() = default;

void scan_receiver::take_page(time_value from, std::size_t rows) {
    progress_->page = {from, rows};
    progress_->aligner.restart();
}

void scan_receiver::take_reference(shading_reference which, time_value from, std::size_t rows) {
    progress_->reference = {from, rows};
    progress_->which = which;
    progress_->sums.assign(progress_->active.size(), 0);
}

bool scan_receiver::taking_page() const { return progress_->page.is_open(); }
bool scan_receiver::taking_reference() const { return progress_->reference.is_open(); }

line_statistics scan_receiver::measure(std::size_t channel) const {
    const progress& own = *progress_;
    const std::size_t channels = own.values.channels();
    if (own.row_start == long_ago || channel >= channels) return {};
    line_statistics result{own.values.width};
    result.min = own.full_scale;
    for (std::size_t i = channel; i < own.active.size(); i += channels) {
        const unsigned code = own.active[i];
        result.mean += code;
        result.min = std::min(result.min, code);
        result.max = std::max(result.max, code);
        result.at_zero += code == 0 ? 1 : 0;
        result.at_full_scale += code >= own.full_scale ? 1 : 0;
    }
    for (std::size_t i = channel; i < own.black.size(); i += channels) result.black += own.black[i];
    result.mean /= static_cast<double>(own.values.width);
    result.black /= static_cast<double>(std::max<std::size_t>(1, own.values.black_pixels));
    return result;
}

void scan_receiver::read_codes(const detail::latched_line& line, std::size_t first_pixel, std::size_t pixels,
                               bool is_kept, std::uint16_t* codes) {
    progress& own = *progress_;
    const bool in_bytes = own.values.bytes != byte_order::whole_words;
    const bool by_line = own.values.colours == colour_order::by_line;
    const std::size_t words_per_pixel = own.values.codes_per_pixel() * (in_bytes ? 2 : 1);
    const std::size_t first = first_pixel * words_per_pixel;
    const std::size_t count = pixels * words_per_pixel;
    std::uint16_t* paired = by_line ? own.one_colour.take(pixels) : codes;
    std::uint16_t* words = in_bytes ? own.words.take(count) : paired;

    // Between references and pages the driver may have the bus whenever it likes.
    if (is_kept) {
        read_words(line, first, count, words);
    } else {
        for (std::size_t i = 0; i < count; ++i) {
            const detail::bus_word word = first + i < line.count ? line.words[first + i] : 0;
            words[i] = static_cast<std::uint16_t>(detail::is_valid(word) ? word : 0);
        }
    }
    if (in_bytes) detail::pair_bytes(words, own.values.bytes == byte_order::high_first, count / 2, paired);
    if (by_line) detail::spread_over_triples(paired, own.colour, pixels, codes);
}

void scan_receiver::take_line(const detail::latched_line& line) {
    progress& own = *progress_;
    const bool by_line = own.values.colours == colour_order::by_line;
    own.colour = line.begins_frame ? 0 : (own.colour + 1) % 3;
    if (!by_line || own.colour == 0) own.row_start = line.start;

    const bool for_page = own.page.covers(own.row_start);
    const bool for_reference = own.reference.covers(own.row_start);
    read_codes(line, own.values.first_pixel, own.values.width, for_page || for_reference, own.active.data());
    read_codes(line, own.values.first_black_pixel, own.values.black_pixels, for_page, own.black.data());
    if (journal() != nullptr && journal()->on_kept) {
        using detail::line_use;
        const auto colour = static_cast<unsigned>(by_line ? own.colour : 0);
        const bool dark = own.which == shading_reference::dark;
        if (for_reference) journal()->on_kept(dark ? line_use::dark_reference : line_use::white_reference, colour);
        if (for_page) journal()->on_kept(line_use::picture, colour);
    }
    if (by_line && own.colour != 2) return;
    if (for_reference) add_to_reference(line.start);
    if (for_page) add_to_page(line.start);
}

void scan_receiver::add_to_reference(picoseconds now) {
    progress& own = *progress_;
    const bool dark = own.which == shading_reference::dark;
    std::transform(own.sums.begin(), own.sums.end(), own.active.begin(), own.sums.begin(), std::plus<>());
    own.reference.count_clipped(own.active, dark ? 0 : own.full_scale);
    if (++own.reference.done != own.reference.rows) return;

    std::vector<float> means(own.sums.size());
    const auto rows = static_cast<double>(own.reference.rows);
    std::transform(own.sums.begin(), own.sums.end(), means.begin(),
                   [rows](double sum) { return static_cast<float>(sum / rows); });
    if (dark) {
        own.shading.set_dark(std::move(means));
        own.reference.report_clipping(log(), black_clipped, now, "Black is clipped in the dark reference",
                                      "are at code 0; the offset must raise the output");
    } else {
        own.shading.set_white(std::move(means));
        own.reference.report_clipping(log(), white_clipped, now, "White is clipped in the white reference",
                                      "are at full scale; the gain or the light must come down");
    }
}

void scan_receiver::add_to_page(picoseconds now) {
    progress& own = *progress_;
    own.page.count_clipped(own.black, 0);
    const std::uint16_t* codes = own.aligner.take(own.active.data());
    if (codes == nullptr) return;

    const double black_code = std::accumulate(own.black.begin(), own.black.end(), 0.0) /
                              static_cast<double>(std::max<std::size_t>(1, own.black.size()));
    const std::size_t number = own.page.done++;
    if (!own.page.is_open())
        own.page.report_clipping(log(), black_clipped, now, "Black is clipped in the page's black pixels",
                                 "are at code 0; the offset must raise the output");
    if (on_row) callbacks().call("on_row", on_row, scan_row{number, codes, own.shading.correct(codes), black_code});
}

} // namespace afesim
