#pragma once

#include "run/walker.hpp"

namespace descent {

/// Notices a run that circles or creeps among points that only rounding tells apart.
class Headway {
 public:
  /// Call it once an iteration.
  bool hasEnded(const Walker& walker) {
    constexpr int patience = 50;
    const double steepness = walker.iterate().optimality;
    ++idle_;
    if (walker.f() + 1e-13 * std::abs(walker.f()) < lowest_) {
      lowest_ = walker.f();
      idle_ = 0;
    }
    if (steepness * (1 + 1e-6) < flattest_) {
      flattest_ = steepness;
      idle_ = 0;
    }
    return idle_ > patience;
  }

 private:
  double lowest_ = infinity;
  double flattest_ = infinity;
  int idle_ = 0;
};

}  // namespace descent
