#pragma once

#include <algorithm>

#include "base/types.hpp"

namespace descent {

/// Polyak's step, t = (f − f*)/‖g‖², with a guess for f*: a level δ below the best value so far.
/// δ grows while the run gains on the level, and halves when it does not.
class TargetLevel {
 public:
  /// `distance` is how far the first step may go.
  TargetLevel(double f, double distance) : best_(f), reference_(f), longest_(distance) {}

  double target() const { return reference_ - delta_; }

  /// The step size at a point with this value and this length of subgradient.
  double size(double f, double slope) {
    if (delta_ == 0) {
      delta_ = longest_ * slope / 2;
    } else {
      review(f);
    }
    // Where f is nearly flat, the level is absurdly far away.
    const double length = std::min((f - target()) / slope, longest_);
    longest_ = std::max(2 * length, longest_ / 2);
    return length / slope;
  }

 private:
  void review(double f) {
    constexpr int patience = 10;
    best_ = std::min(best_, f);
    const double gain = reference_ - best_;
    const bool reached = gain >= delta_ / 2;
    if (++waited_ < patience && !reached) return;
    if (!reached || waited_ == 1) delta_ *= gain >= delta_ / 100 ? 1.5 : 0.5;
    delta_ = std::max({delta_, epsilon * std::abs(best_), std::numeric_limits<double>::min()});
    reference_ = best_;
    waited_ = 0;
  }

  double best_;
  double reference_;  ///< the best value when the level was last set
  double longest_;
  double delta_ = 0;
  int waited_ = 0;
};

}  // namespace descent
