#pragma once

#include "problems/classifier.hpp"

namespace descent {

struct HingeBounds {
  double floor;  ///< the dual's value at a feasible point, which f cannot go below
  Vector x;      ///< the weights and intercept that the dual point suggests
};

/// Climbs the dual of hinge loss + λ‖w‖², for λ > 0, with a bounded amount of work. Stopping early
/// makes the floor lower than the minimum, and never wrong.
HingeBounds boundHingeLoss(const Classifier& hinge);

}  // namespace descent
