#pragma once

#include "methods/proximal/composite_form.hpp"

namespace descent {

/// A gradient step on ℓ, then the proximal operator of h. Together they minimize h plus a quadratic
/// that touches ℓ at the starting point.
///
/// A given size is used as it is. The textbook's is 1/L, or found by backtracking if L is unknown.
class ProximalStep {
 public:
  static Option sizeOption();
  static std::vector<Heuristic> heuristics(const std::vector<Heuristic>& own);

  /// FISTA without restarts is proved to converge only if the size never grows.
  ProximalStep(SolverState& state, const Settings& settings, bool mayGrow);

  const Composite& f() const { return *f_; }
  const Vector& metric() const { return metric_; }

  /// Where the step from w lands. Nothing if ℓ is undefined at w.
  Events<std::optional<Vector>> from(const Vector& w);

  /// The ending for a step that goes nowhere.
  static Stop tooSmall(const SolverState& state);

 private:
  std::shared_ptr<const Composite> f_;
  Vector metric_;
  double size_ = 1;
  bool backtracks_ = false;
  bool takesBarzilaiBorweinSteps_ = false;
};

inline constexpr Heuristic barzilaiBorweinSteps{
    "barzilai-borwein", "Barzilai-Borwein steps",
    "Without a `size`, first tries one over the curvature along the last move (Barzilai and "
    "Borwein, 1988). That is often far longer than 1/L.",
    [](const Problem&, const Settings& method) { return !method.given("size"); }};

}  // namespace descent
