#pragma once

#include <vector>

#include "base/writer.hpp"

namespace descent {

/// A model's solutions as λ falls, in the data's units.
struct Path {
  std::vector<double> lambdas;
  std::vector<Vector> weights;
  std::vector<double> intercepts;

  DESCENT_FIELDS(lambdas, weights, intercepts)
};

}  // namespace descent
