#pragma once

#include "methods/entry.hpp"
#include "options/metric.hpp"

namespace descent {

/// A matrix M that resembles the Hessian but is easy to solve with: the identity, the Hessian's
/// diagonal (Jacobi), or one that the spec gives.
class Preconditioner {
 public:
  /// `others`, with the options `preconditioner` and `matrix` in front.
  static Options options(Options others = {});

  Preconditioner(const Settings& settings, Index dimension);

  /// Call this for each new Hessian.
  void fitTo(const HessianOperator& hessian);
  /// M⁻¹r
  Vector solve(const Vector& r) const;

 private:
  bool jacobi_;
  std::optional<Metric> given_;
  Vector diagonal_;
};

}  // namespace descent
