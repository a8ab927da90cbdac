#pragma once

#include "problems/linear_model.hpp"

namespace descent {

/// A smooth model at one point, which moves along one axis at a time.
class ModelAxes {
 public:
  /// If `centred`, the intercept follows each weight so that the mean prediction stays.
  ModelAxes(const LinearModel& model, const Vector& x, bool centred);

  double f() const { return terms_.loss + penalty_; }
  /// Moves x to the bottom of its slice along axis j. Gives how often it read that column.
  int minimizeAlong(Index j, Vector& x);

 private:
  const LinearModel& model_;
  bool centred_;
  Vector predictions_;
  CaseTerms terms_;
  double penalty_;
};

}  // namespace descent
