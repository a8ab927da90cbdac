#pragma once

#include <vector>

#include "methods/quasi_newton/curvature_pair.hpp"
#include "problems/standardization.hpp"

namespace descent {

/// The γ for which γMy is closest to s. With M = I it is sᵀy/yᵀy.
double secantScale(const CurvaturePair& pair, const Standardization& units);

/// The last m curvature pairs, oldest first. They stand for the matrix that BFGS would build from
/// them, starting at C = γM. M is the identity unless there are `units`.
class LimitedMemory {
 public:
  explicit LimitedMemory(int m, Standardization units = {}) : units_(std::move(units)), m_(m) {}

  int size() const { return static_cast<int>(pairs_.size()); }
  bool empty() const { return pairs_.empty(); }
  const CurvaturePair& operator[](int i) const { return pairs_[i]; }
  double gamma() const { return gamma_; }
  const Standardization& units() const { return units_; }

  /// Once the memory is full, the new pair replaces the oldest. It also sets γ.
  void add(const CurvaturePair& pair);
  void clear() { pairs_.clear(); }
  void setGamma(double gamma) { gamma_ = gamma; }

  /// γMd
  Vector initialMatrixTimes(Vector d) const;
  /// B in full, which the methods themselves never form.
  Matrix hessian(Index dimension) const;

 private:
  Standardization units_;
  int m_;
  std::vector<CurvaturePair> pairs_;
  double gamma_ = 1;
};

/// The quadratic that a method believes in at x. B is formed only if somebody is watching.
struct LimitedMemoryModel {
  const SolverState* state;
  const LimitedMemory* memory;

  Matrix hessian() const { return memory->hessian(state->x().size()); }
  DESCENT_EVENT("model", state->x(), state->f(), state->gradient(), hessian())
};

/// How a search direction comes from the pairs. That is all that L-BFGS-B changes.
using LimitedMemoryDirection = Events<Vector> (*)(const SolverState&, const LimitedMemory&);

/// The quasi-Newton direction −Hg, in O(md) work.
Events<Vector> twoLoopRecursion(const SolverState& state, const LimitedMemory& memory);

Events<Stop> lBfgs(SolverState& state, StepRule lineSearch, int m,
                   LimitedMemoryDirection direction);

}  // namespace descent
