#include <afesim/sensor/detail/image_area.hpp>

#include <afesim/sensor/detail/ccd_register.hpp>
#include <afesim/sensor/scene.hpp>

#include <algorithm>
#include <numeric>

namespace afesim::detail {

parameter_list list_area_ccd_parameters(area_ccd_parameters& values) {
    parameter_list list = {
        {"width", &values.width, unit::none, 2, 8192, "Active pixels in a row"},
        {"height", &values.height, unit::none, 2, 6144, "Active rows"},
        {"border", &values.border, unit::none, 0, 256, "Lit pixels round the active ones"},
        {"dummy_pixels", &values.dummy_pixels, unit::none, 0, 1024, "Empty stages at the start of a row"},
        {"leading_black", &values.leading_black, unit::none, 0, 1024, "Shielded pixels before the lit ones"},
        {"trailing_black", &values.trailing_black, unit::none, 0, 1024, "Shielded pixels after the lit ones"},
        {"top_black", &values.top_black, unit::none, 0, 1024, "Shielded rows above the lit ones"},
        {"bottom_black", &values.bottom_black, unit::none, 0, 1024, "Shielded rows below the lit ones"},
        one_of("filter", values.filter, {"monochrome", "rggb", "grbg", "gbrg", "bggr"},
               "Colours of the first 2 x 2 active pixels"),
        {"binning", &values.binning, unit::none, 1, 16, "Side of the squares of pixels that are added on the chip"},
        {"summing_well", &values.summing_well, unit::none, 1, 256, "What a binned pixel holds, in full wells"},
        {"blooming", &values.blooming, unit::share, 0, 1, "Share of a pixel's overflow that spills along its column"},
        {"smear", &values.smear, unit::share, 0, 1, "Share of a pixel's light that falls on the vertical register"},
        {"black_leak", &values.black_leak, unit::share, 0, 1,
         "Share of a row's mean light that reaches its black pixels"},
    };
    for (const parameter_list& part : {list_photosite_parameters(values.pixel), list_output_parameters(values.output)})
        list.insert(list.end(), part.begin(), part.end());
    return list;
}

area_layout::area_layout(const area_ccd_parameters& v)
    : columns(static_cast<std::size_t>(v.leading_black) +
              static_cast<std::size_t>(v.width + 2 * v.border + v.trailing_black)),
      rows(static_cast<std::size_t>(v.top_black) + static_cast<std::size_t>(v.height + 2 * v.border + v.bottom_black)),
      first_active_column(static_cast<std::size_t>(v.leading_black) + static_cast<std::size_t>(v.border)),
      first_active_row(static_cast<std::size_t>(v.top_black) + static_cast<std::size_t>(v.border)) {}

image_area::image_area(const area_ccd_parameters& values)
    : values_(values), layout_(values), photosites_(values.pixel, values),
      light_e_per_s_(layout_.columns, layout_.rows), dark_e_per_s_(layout_.columns, layout_.rows),
      column_light_e_per_s_(layout_.columns), mean_e_(layout_.columns, layout_.rows), smear_e_(layout_.columns),
      next_row_(layout_.rows), binner_(values, layout_.columns, layout_.first_active_column, layout_.first_active_row),
      row_(row_length()), previous_row_(row_length()), leaving_(row_length()) {
    if (values_.ideal) values_.smear = values_.black_leak = values_.output.transfer_loss = 0;
    for (std::size_t y = 0; y < layout_.rows; ++y)
        photosites_.fill_dark_e_per_s(y * layout_.columns, layout_.columns, dark_e_per_s_.row(y));
}

void image_area::set_scene(const light_image& scene) {
    const auto width = static_cast<std::size_t>(values_.width);
    const auto height = static_cast<std::size_t>(values_.height);
    const auto border = static_cast<std::size_t>(values_.border);
    const bool fits = scene.width == width && scene.height == height;
    const light_image resized = fits ? light_image{} : fit_scene(scene, width, height);
    const light_image& fitted = fits ? scene : resized;
    const std::size_t left = layout_.first_active_column - border;
    const std::size_t top = layout_.first_active_row - border;
    const std::size_t lit_columns = width + 2 * border;
    const float white[] = {static_cast<float>(photosites_.white_e_per_s(0)),
                           static_cast<float>(photosites_.white_e_per_s(1)),
                           static_cast<float>(photosites_.white_e_per_s(2))};

    const bool has_filter = values_.filter != colour_filter::monochrome;
    std::vector<float> response(lit_columns);
    std::fill(column_light_e_per_s_.begin(), column_light_e_per_s_.end(), 0.0F);
    for (std::size_t y = 0; y < height + 2 * border; ++y) {
        photosites_.fill_response((top + y) * layout_.columns + left, lit_columns, response.data());
        float* row = light_e_per_s_.row(top + y);
        // The border sees what the nearest active pixel sees.
        const float* scene_row = fitted.row(std::clamp(y, border, border + height - 1) - border);
        const std::size_t channels[] = {filter_channel(values_.filter, border, y + border),
                                        filter_channel(values_.filter, border + 1, y + border)};
        double row_light = 0;
        for (std::size_t x = 0; x < lit_columns; ++x) {
            const float* light = scene_row + (std::clamp(x, border, border + width - 1) - border) * fitted.channels;
            const std::size_t channel = channels[x % 2];
            const float seen =
                has_filter ? light[channel] : 0.2126F * light[0] + 0.7152F * light[1] + 0.0722F * light[2];
            const float collected = std::max(0.0F, seen) * white[channel] * response[x];
            row[left + x] = collected;
            column_light_e_per_s_[left + x] += collected;
            row_light += collected;
        }
        const auto leak = static_cast<float>(values_.black_leak * row_light / static_cast<double>(lit_columns));
        std::fill(row, row + left, leak);
        std::fill(row + left + lit_columns, row + layout_.columns, leak);
    }
    exposed_ = {};
}

/// Overflow spreads both ways along its column, filling each pixel that it reaches.
void image_area::bloom() {
    const auto full_well_e = static_cast<float>(values_.pixel.full_well_e);
    const auto each_way = static_cast<float>(values_.blooming / 2);
    for (const bool downwards : {true, false}) {
        std::vector<float> spilling(layout_.columns);
        for (std::size_t step = 0; step < layout_.rows; ++step) {
            float* row = mean_e_.row(downwards ? step : layout_.rows - 1 - step);
            for (std::size_t x = 0; x < layout_.columns; ++x) {
                const float absorbed = std::min(spilling[x], std::max(0.0F, full_well_e - row[x]));
                spilling[x] += each_way * std::max(0.0F, row[x] - full_well_e) - absorbed;
                row[x] += absorbed;
            }
        }
    }
}

void image_area::expose(const exposure& next) {
    for (std::size_t y = 0; y < layout_.rows; ++y)
        weighted_sum({{light_e_per_s_.row(y), next.light_s}, {dark_e_per_s_.row(y), next.dark_s}}, {}, layout_.columns,
                     mean_e_.row(y));
    if (values_.blooming > 0 &&
        !all_within(mean_e_.samples.data(), mean_e_.samples.size(), 0, values_.pixel.full_well_e))
        bloom();
    // A packet passes every row of its column once, empty before the read-out and loaded after it.
    weighted_sum({{column_light_e_per_s_.data(), next.smear_s}}, {}, layout_.columns, smear_e_.data());
    for (std::size_t y = 0; y < layout_.rows; ++y)
        weighted_sum({{mean_e_.row(y), 1}, {smear_e_.data(), 1}}, {}, layout_.columns, mean_e_.row(y));
    exposed_ = next;
}

void image_area::read_out(double exposure_s, double row_time_s) {
    const std::vector<float> unread(mean_e_.row(0) + next_row_ * layout_.columns,
                                    mean_e_.row(0) + mean_e_.samples.size());
    const double beside_a_row_s = row_time_s / values_.binning;
    const exposure next{exposure_s * light_level_, exposure_s, values_.smear * beside_a_row_s * light_level_};
    if (next.light_s != exposed_.light_s || next.dark_s != exposed_.dark_s || next.smear_s != exposed_.smear_s)
        expose(next);
    next_row_ = 0;
    if (unread.empty()) return;
    // Rows that the last frame left in the registers have moved down, and mix with the new ones.
    std::transform(unread.begin(), unread.end(), mean_e_.samples.begin(), mean_e_.samples.begin(), std::plus<>());
    exposed_ = {};
}

double image_area::saturated_share() const {
    const auto width = static_cast<std::size_t>(values_.width);
    const auto height = static_cast<std::size_t>(values_.height);
    std::size_t saturated = 0;
    for (std::size_t y = 0; y < height; ++y)
        saturated +=
            photosites_.count_saturated(mean_e_.row(layout_.first_active_row + y) + layout_.first_active_column, width);
    const double of_photodiodes = static_cast<double>(saturated) / static_cast<double>(width * height);
    return values_.binning == 1 ? of_photodiodes : std::max(of_photodiodes, overflowing_share());
}

/// Of the binned pixels.
double image_area::overflowing_share() const {
    const auto side = static_cast<std::size_t>(values_.binning);
    const std::size_t width = static_cast<std::size_t>(values_.width) / side;
    const std::size_t height = static_cast<std::size_t>(values_.height) / side;
    const auto overflows = [this](float sum_e) { return sum_e >= values_.summing_well * values_.pixel.full_well_e; };
    charge_binner binner = binner_;
    double count = 0;
    for (std::size_t y = 0; y < height; ++y) {
        const std::size_t row = layout_.first_active_row + y * side;
        const float* sums_e = binner.add_up(mean_e_.row(row), row) + layout_.first_active_column;
        count += static_cast<double>(std::count_if(sums_e, sums_e + width, overflows));
    }
    return count / static_cast<double>(width * height);
}

const float* image_area::next_row() {
    const bool holds_a_row = next_row_ < layout_.rows;
    std::swap(row_, previous_row_);
    const float* mean_e = holds_a_row ? mean_e_.row(next_row_) : smear_e_.data();
    if (values_.binning == 1)
        photosites_.collect(mean_e, pixels_read_, row_length(), row_.data());
    else
        photosites_.collect(binner_.add_up(mean_e, next_row_), pixels_read_, row_length(), row_.data(),
                            values_.summing_well);
    pixels_read_ += row_length();
    if (holds_a_row) next_row_ += binner_.rows_leaving(next_row_);
    const double loss = -std::expm1(-values_.output.transfer_loss * static_cast<double>(next_row_));
    weighted_sum({{row_.data(), 1 - loss}, {previous_row_.data(), previous_loss_}}, {}, row_length(), leaving_.data());
    previous_loss_ = loss;
    return leaving_.data();
}

} // namespace afesim::detail
