#pragma once

#include "base/symmetric.hpp"
#include "options/field.hpp"

namespace descent {

/// A positive definite matrix P that a spec gives, to measure lengths by √(vᵀPv).
struct Metric {
  Matrix matrix;
  PositiveDefinite factors;
};

/// Nothing if the field is absent.
std::optional<Metric> readMetric(const Field& field, Index dimension);

}  // namespace descent
