#pragma once

#include "problems/linear_model.hpp"

namespace descent {

/// The variables z that a model would have if its columns were centred and of one spread. One step
/// size suits them all, whatever the data's units. Each conversion costs O(p).
class StandardUnits {
 public:
  /// Leaves every variable as it is.
  StandardUnits() = default;
  explicit StandardUnits(const LinearModel& model);

  Vector fromModel(Vector x) const;
  Vector toModel(Vector z) const;
  /// ∂f/∂z from ∂f/∂x.
  Vector gradient(Vector g) const;
  /// How x moves when z moves by that gradient.
  Vector rescale(const Vector& g) const { return toModel(gradient(g)); }

  /// Each case's squared length in these units.
  Vector squaredLengths(const LinearModel& model) const;

 private:
  Vector spreads_;
  Vector means_;  ///< empty without an intercept
};

}  // namespace descent
