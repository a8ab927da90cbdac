#pragma once

#include <span>

#include "base/types.hpp"

namespace descent {

/// Some of the terms of a finite sum.
using Batch = std::span<const Index>;

/// f = Σ fᵢ(x), for methods that look at a few terms at a time.
class FiniteSum {
 public:
  virtual ~FiniteSum() = default;

  virtual Index terms() const = 0;
  /// The gradient if all terms were like these. Its mean over random batches is ∇f(x).
  virtual Vector batchGradient(const Vector& x, Batch batch) const = 0;
  /// How many numbers one evaluation of f reads.
  virtual Index dataSize() const = 0;
};

}  // namespace descent
