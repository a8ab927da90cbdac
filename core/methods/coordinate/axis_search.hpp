#pragma once

#include <functional>

#include "base/types.hpp"

namespace descent {

/// f and its slope along one axis, where that coordinate has the value `at`.
struct AxisPoint {
  double at;
  double f;
  double slope;
};

/// The bottom of the slice along an axis, be it round or a kink. `reach` is the first step to try.
/// It is `start` itself unless something is lower.
AxisPoint minimizeOnAxis(const std::function<AxisPoint(double)>& probe, AxisPoint start,
                         double reach);

}  // namespace descent
