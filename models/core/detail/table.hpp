#pragma once

#include <cstddef>

namespace afesim::detail {

/// A view of a constant array.
template <class Row>
class table {
public:
    constexpr table() = default;
    template <std::size_t Size>
    constexpr table(const Row (&rows)[Size]) : rows_(rows), size_(Size) {}

    constexpr const Row* begin() const { return rows_; }
    constexpr const Row* end() const { return rows_ + size_; }
    constexpr std::size_t size() const { return size_; }
    constexpr bool empty() const { return size_ == 0; }
    constexpr const Row& operator[](std::size_t index) const { return rows_[index]; }

private:
    const Row* rows_ = nullptr;
    std::size_t size_ = 0;
};

} // namespace afesim::detail
