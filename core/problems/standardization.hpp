#pragma once

#include "problems/linear_model.hpp"

namespace descent {

/// The variables z that a model would have if its columns were centred and of one spread. One step
/// size suits them all, whatever the data's units. Each conversion costs O(p).
class Standardization {
 public:
  /// Leaves every variable as it is.
  Standardization() = default;
  explicit Standardization(const LinearModel& model);
  /// The units for a method that learns the curvature to start from: these for a model that is not
  /// standardized already, and otherwise the problem's own. The box stays a box in them.
  static Standardization ofRawColumns(const Problem& problem, const Box& box);

  Vector fromModel(Vector x) const;
  /// The same without the centring, which is all that bounds need.
  Vector scale(Vector x) const;
  Vector toModel(Vector z) const;
  /// ∂f/∂z from ∂f/∂x.
  Vector gradient(Vector g) const;
  /// Mg: how x moves when z moves by that gradient. M is a first guess at the inverse Hessian.
  Vector rescale(Vector g) const { return toModel(gradient(std::move(g))); }
  /// M⁻¹s
  Vector inverseRescale(Vector s) const;
  /// M in full.
  Matrix rescaling(Index dimension) const;
  /// √(gᵀMg), the length of ∂f/∂z.
  double gradientNorm(const Vector& g) const;

  /// Each case's squared length in these units.
  Vector squaredLengths(const LinearModel& model) const;

 private:
  Vector scales_;
  Vector means_;  ///< empty without an intercept
};

}  // namespace descent
