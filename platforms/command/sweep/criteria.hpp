#pragma once

#include <string>
#include <vector>

namespace afesim::sweep {

/// "snr_db>=35"
struct requirement {
    std::string text; ///< As the user wrote it.
    std::string column;
    double limit = 0; ///< In the column's own unit.
    bool allows_less = false;
    bool allows_equal = false;
    bool allows_more = false;

    /// A missing value meets no requirement.
    bool is_met_by(double value) const {
        return (allows_less && value < limit) || (allows_equal && value == limit) || (allows_more && value > limit);
    }
};

/// What the user wants of the results. It is no part of the study, so stored results can be judged anew.
struct criteria {
    std::vector<requirement> requirements = {};
    std::string goal = "snr_db";
    bool maximises = true;
};

/// `columns` are the names that may be used. Both throw io::input_error.
requirement parse_requirement(const std::string& text, const std::vector<std::string>& columns);
void check_column(const std::string& option, const std::string& name, const std::vector<std::string>& columns);

} // namespace afesim::sweep
