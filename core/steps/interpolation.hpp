#pragma once

#include <algorithm>
#include <cmath>

#include "base/types.hpp"

// Guesses at where φ is least, from what is known at two steps.

namespace descent {

/// What a line search has learned at one step.
struct Probe {
  double t;
  double rise;  ///< φ(t) − φ(0)
  double slope;

  /// The same probe of φ(t) − tilt·t.
  Probe tilted(double tilt) const { return {t, rise - tilt * t, slope - tilt}; }
};

/// The minimizer of the parabola with both values and the slope at a.
inline double parabolaStep(Probe a, Probe b) {
  const double chord = (b.rise - a.rise) / (b.t - a.t);
  return a.t + (b.t - a.t) * (a.slope / (a.slope - chord)) / 2;
}

/// Where the line through both slopes crosses zero.
inline double secantStep(Probe a, Probe b) {
  return a.t + (b.t - a.t) * (a.slope / (a.slope - b.slope));
}

/// The local minimizer of the cubic with both values and both slopes; NaN if it has none.
inline double cubicStep(Probe a, Probe b) {
  const double bend = a.slope + b.slope - 3 * (b.rise - a.rise) / (b.t - a.t);
  // Dividing by the largest of them keeps the squares from overflowing.
  const double unit = std::max({std::abs(bend), std::abs(a.slope), std::abs(b.slope)});
  const double root = std::copysign(unit, b.t - a.t) *
                      std::sqrt(square(bend / unit) - (a.slope / unit) * (b.slope / unit));
  return a.t + (b.t - a.t) * ((root + bend - a.slope) / (2 * root + b.slope - a.slope));
}

}  // namespace descent
