#pragma once

#include <cmath>

namespace descent {

/// Kahan's summation. Near a minimum, line searches compare sums that differ in the last digits.
class KahanSum {
 public:
  void add(double value) {
    const double term = value - lost_;
    const double next = sum_ + term;
    lost_ = std::isfinite(next) ? (next - sum_) - term : 0;
    sum_ = next;
  }
  double total() const { return sum_; }

 private:
  double sum_ = 0;
  double lost_ = 0;
};

}  // namespace descent
