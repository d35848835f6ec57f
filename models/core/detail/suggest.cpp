#include <afesim/core/detail/suggest.hpp>

#include <afesim/core/detail/pin.hpp>

#include <algorithm>
#include <numeric>

namespace afesim::detail {

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), std::size_t{0});
    for (std::size_t i = 0; i < a.size(); ++i) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 0; j < b.size(); ++j) {
            const bool same = same_name(a.substr(i, 1), b.substr(j, 1));
            const std::size_t replaced = diagonal + (same ? 0 : 1);
            diagonal = row[j + 1];
            row[j + 1] = std::min({replaced, row[j] + 1, diagonal + 1});
        }
    }
    return row.back();
}

namespace {

/// A word that is whole but for its start or its end, such as a key without its table, is as near as one slip.
std::size_t likeness_distance(std::string_view word, std::string_view candidate) {
    const std::size_t edits = edit_distance(word, candidate);
    const auto last_part = [](std::string_view key) { return key.substr(key.rfind('.') + 1); };
    const bool is_part = word.size() >= 4 && candidate.find(word) != std::string_view::npos;
    return is_part || last_part(word) == last_part(candidate) ? std::min(2 * edits, 3 + edits / 16) : 2 * edits;
}

} // namespace

std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates) {
    const std::string* nearest = nullptr;
    std::pair<std::size_t, std::size_t> least{std::max<std::size_t>(word.size(), 4) + 1, 0};
    for (const std::string& candidate : candidates) {
        const std::pair distance{likeness_distance(word, candidate), edit_distance(word, candidate)};
        if (distance >= least) continue;
        least = distance;
        nearest = &candidate;
    }
    return nearest == nullptr ? "" : "; did you mean " + *nearest + "?";
}

} // namespace afesim::detail
