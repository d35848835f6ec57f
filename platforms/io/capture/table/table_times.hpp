#pragma once

#include "platforms/io/capture/table/table_columns.hpp"

namespace afesim::io::detail {

/// A row's time is `start_s` plus `step_s` for each unit of its time cell or, without that column, for each row before.
struct time_axis {
    std::optional<std::size_t> position;
    bool unit_in_next_cell = false;
    long double step_s = 1;
    long double start_s = 0;
};

/// Decides what a table's times are, and says so in the capture's header. Throws input_error.
class time_finder {
public:
    time_finder(const std::vector<probed_column>& columns, const table_heading& heading, const reading_options& options,
                capture_header& header);

    /// Null if the table has none.
    const probed_column* time_column() const { return time_; }
    /// For that column, or for a further one of its kind.
    time_axis axis(const probed_column* time);

private:
    const probed_column* chosen_column() const;
    const probed_column* named_column() const;
    const probed_column* rising_column();
    time_axis axis_of_column(const probed_column& column);
    time_axis axis_of_rows();
    std::optional<double> rounded_tick_s(const probed_column& column) const;
    void apply_sample_rate(const probed_column& column, bool has_unit, time_axis& axis);
    bool lists_changes(const probed_column& time) const;

    const std::vector<probed_column>& columns_;
    const table_heading& heading_;
    const reading_options& options_;
    capture_header& header_;
    std::optional<double> interval_s_;
    bool column_is_guessed_ = false;
    std::optional<double> fitting_unit_s_; ///< In which a nameless column rises by the sample interval.
    const probed_column* time_ = nullptr;
};

} // namespace afesim::io::detail
