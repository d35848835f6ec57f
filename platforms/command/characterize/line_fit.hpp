#pragma once

namespace afesim::characterize {

/// A straight line by weighted least squares. With too few points its results are NaN.
class line_fit {
public:
    void add(double x, double y, double weight = 1) {
        weights_ += weight;
        x_ += weight * x;
        y_ += weight * y;
        xx_ += weight * x * x;
        xy_ += weight * x * y;
    }

    double slope() const { return (weights_ * xy_ - x_ * y_) / (weights_ * xx_ - x_ * x_); }
    double at(double x) const { return (y_ + slope() * (x * weights_ - x_)) / weights_; }
    double slope_through_origin() const { return xy_ / xx_; }

private:
    double weights_ = 0;
    double x_ = 0;
    double y_ = 0;
    double xx_ = 0;
    double xy_ = 0;
};

} // namespace afesim::characterize
