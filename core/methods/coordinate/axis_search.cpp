#include "methods/coordinate/axis_search.hpp"

#include <algorithm>

namespace descent {
namespace {

double roundingOf(const AxisPoint& point) {
  return 1e-13 * std::abs(point.f);
}

bool liesBetween(double value, const AxisPoint& a, const AxisPoint& b) {
  return std::min(a.at, b.at) < value && value < std::max(a.at, b.at);
}

/// Walks downhill until the slope turns, then closes in on where it does.
AxisPoint bracketAndRefine(const std::function<AxisPoint(double)>& probe, const AxisPoint& start,
                           double reach) {
  constexpr int mostStrides = 30;
  AxisPoint near = start;  // f still falls here
  AxisPoint far = start;
  const auto isLow = [&](const AxisPoint& p) {
    return std::isfinite(p.f) && p.f <= near.f + roundingOf(near);
  };
  const auto isFlat = [&](const AxisPoint& p) {
    return isLow(p) && std::abs(p.slope) <= 1e-9 * std::abs(start.slope);
  };
  const auto stillFalls = [&](const AxisPoint& p) { return isLow(p) && p.slope / start.slope > 0; };

  for (int stride = 0;; ++stride, reach *= 4) {
    far = probe(near.at - sign(start.slope) * reach);
    if (isFlat(far)) return far;
    if (!stillFalls(far)) break;
    near = far;
    if (stride == mostStrides) return near;
  }

  for (double lastWidth = infinity;;) {
    const double width = std::abs(far.at - near.at);
    // The secant is exact on a parabola. It creeps at a kink, and kinks are often at zero.
    double next = near.at + (far.at - near.at) * near.slope / (near.slope - far.slope);
    if (width > lastWidth / 2 || !liesBetween(next, near, far)) {
      next = liesBetween(0, near, far) ? 0 : near.at + (far.at - near.at) / 2;
    }
    if (!liesBetween(next, near, far) || width < 1e-20 * reach) break;
    lastWidth = width;

    const AxisPoint middle = probe(next);
    if (isFlat(middle)) return middle;
    (stillFalls(middle) ? near : far) = middle;
  }
  const bool farIsBetter =
      std::pair(far.f, std::abs(far.slope)) < std::pair(near.f, std::abs(near.slope));
  return isLow(far) && farIsBetter ? far : near;
}

}  // namespace

AxisPoint minimizeOnAxis(const std::function<AxisPoint(double)>& probe, AxisPoint start,
                         double reach) {
  if (start.slope == 0 || !std::isfinite(start.slope) || !std::isfinite(reach)) return start;
  const AxisPoint found = bracketAndRefine(probe, start, reach);
  if (found.f < start.f - roundingOf(start)) return found;
  // Near a smooth minimum the gain is lost in rounding, and only the slope shows it.
  const bool gainIsHidden = std::abs(start.slope * (found.at - start.at)) <= 4 * roundingOf(start);
  return gainIsHidden && std::abs(found.slope) <= std::abs(start.slope) / 10 ? found : start;
}

}  // namespace descent
