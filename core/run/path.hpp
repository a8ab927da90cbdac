#pragma once

#include <vector>

#include "base/writer.hpp"

namespace descent {

/// A model's solutions as λ falls, in the data's units.
struct Path {
  std::vector<double> lambdas;
  std::vector<Vector> weights;
  std::vector<double> intercepts;

  void writeTo(Writer& out) const {
    out.beginObject();
    out.field("lambdas", lambdas);
    out.field("weights", weights);
    out.field("intercepts", intercepts);
    out.end();
  }
};

}  // namespace descent
