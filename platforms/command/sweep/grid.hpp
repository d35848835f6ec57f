#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace afesim::sweep {

inline constexpr std::size_t max_points = 100'000;

/// A key and its values, each as it would follow --set.
struct axis {
    std::string key;
    std::vector<std::string> values;
};

/// Reads KEY=FROM:TO:STEP or KEY=A,B,C. Throws io::input_error.
axis parse_axis(std::string_view text);

/// An axis's values in their SI unit; nothing unless they are all numbers in the same unit.
std::optional<std::vector<double>> numeric_values(const axis& along);

/// Every combination of the axes' values. Points are numbered with the last axis running fastest.
class grid {
public:
    grid() = default;
    /// Throws io::input_error if a key comes twice or there are more than max_points.
    explicit grid(std::vector<axis> axes);

    const std::vector<axis>& axes() const { return axes_; }
    std::size_t size() const { return size_; }

    /// Which of an axis's values a point has.
    std::size_t position(std::size_t point, std::size_t along) const;
    const std::string& value(std::size_t point, std::size_t along) const;
    /// The point that differs from `point` only in its position along one axis.
    std::size_t moved(std::size_t point, std::size_t along, std::size_t to) const;
    /// From a point to the next along an axis.
    std::size_t stride(std::size_t along) const;
    /// The axis that varies this key.
    std::optional<std::size_t> find(std::string_view key) const;

private:
    std::vector<axis> axes_;
    std::size_t size_ = 1;
};

} // namespace afesim::sweep
