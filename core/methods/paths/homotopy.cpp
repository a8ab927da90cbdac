#include "methods/paths/homotopy.hpp"

namespace descent {

LassoHomotopy::LassoHomotopy(const LeastSquares& lasso, bool keepsSigns)
    : lasso_(lasso),
      keepsSigns_(keepsSigns),
      lengths_(lasso.lengths()),
      active_(lasso),
      signs_(Vector::Zero(lasso.columns())),
      dependent_(lasso.columns()),
      lambda_(lasso.lambdaMax()),
      current_{signs_, lasso.correlations(lasso.target())} {
  updateTarget();
}

/// An inactive column enters when its correlation, on its way to the target's, meets ±λ.
double LassoHomotopy::entersAt(Index column) const {
  const double noise = noise_ * lengths_[column];
  const double last = target_.correlations[column];
  if (dependent_[column] || std::abs(last) <= noise) return 0;
  const double slack = lambda_ - sign(last) * current_.correlations[column];
  return slack <= noise ? lambda_ : lambda_ / (1 + slack / std::abs(last));
}

/// A member leaves when its weight, on its way to a target of the other sign, meets zero.
double LassoHomotopy::leavesAt(Index column) const {
  const double last = target_.weights[column];
  if (!keepsSigns_ || signs_[column] * last >= 0) return 0;
  return lambda_ / (1 + std::abs(current_.weights[column] / last));
}

// Tied columns cannot all simply enter, since some would then move against their correlation.
// Taking one change at a time, always the lowest column's, finds the right set and cannot cycle
// (Murty, 1974).
LassoHomotopy::Change LassoHomotopy::nextChange() const {
  constexpr double sameKnot = 1 - 1e-12;
  Change first;
  for (Index j = 0; j < signs_.size(); ++j) {
    const double at = isActive(j) ? leavesAt(j) : entersAt(j);
    if (at > sameKnot * lambda_) return {j, lambda_};
    if (at > first.lambda) first = {j, at};
  }
  return first;
}

void LassoHomotopy::advanceTo(Change stop) {
  const double left = stop.lambda / lambda_;
  current_.weights = left * current_.weights + (1 - left) * target_.weights;
  current_.correlations = left * current_.correlations + (1 - left) * target_.correlations;
  lambda_ = stop.lambda;
  newest_ = -1;

  // Whatever meets its bound here must meet it exactly.
  for (Index j = 0; j < signs_.size(); ++j) {
    double& w = current_.weights[j];
    const bool crosses = keepsSigns_ && signs_[j] * target_.weights[j] < 0;
    if (crosses && (j == stop.column || signs_[j] * w * lengths_[j] <= noise_)) w = 0;
  }
  if (stop.column >= 0 && !isActive(stop.column)) {
    current_.correlations[stop.column] = sign(target_.correlations[stop.column]) * lambda_;
  }
}

bool LassoHomotopy::toggle(Index column) {
  if (isActive(column)) {
    active_.remove(column);
    signs_[column] = current_.weights[column] = 0;
    // The span has shrunk, unless only rounding had let this column in.
    if (column != newest_) dependent_.assign(dependent_.size(), false);
    dependent_[column] = column == newest_;
    newest_ = -1;
  } else if (active_.add(column)) {
    signs_[column] = sign(target_.correlations[column]);
    newest_ = column;
  } else {
    dependent_[column] = true;
    return false;
  }
  updateTarget();
  return true;
}

// Each round solves for the error that is left, so rounding does not build up along the path.
void LassoHomotopy::updateTarget() {
  constexpr int mostRounds = 5;
  const double response = std::sqrt(2 * lasso_.lossScale()) * lasso_.target().norm();
  Vector w = current_.weights;
  for (int round = 0; round < mostRounds; ++round) {
    const Vector change = active_.solve(active_.correlations(lasso_.residual(w)));
    double moved = 0;
    for (Index k = 0; k < active_.size(); ++k) {
      w[active_[k]] += change[k];
      moved += lengths_[active_[k]] * std::abs(change[k]);
    }
    if (moved <= 1e-10 * response) break;
  }

  noise_ = 32 * epsilon * (response + lengths_.dot(w.cwiseAbs()));
  target_.correlations = lasso_.correlations(lasso_.residual(w));
  for (Index k = 0; k < active_.size(); ++k) {
    const Index j = active_[k];
    target_.correlations[j] = 0;
    if (std::abs(w[j]) * lengths_[j] <= noise_) w[j] = 0;
  }
  target_.weights = std::move(w);
}

}  // namespace descent
