#pragma once

#include <array>

#include "methods/heuristic.hpp"
#include "steps/step_rule.hpp"

namespace descent {

inline bool adaptsFullBatchSize(const Problem& /*problem*/, const Settings& method) {
  return !method.given("size") && !method.given("batch");
}

inline constexpr Heuristic adaptiveStepSize{
    "adaptive-step-size", "adaptive step size",
    "Without a `size`, estimates the curvature L from the last two gradients, keeps α below 1/L, "
    "and otherwise lets it grow (after Malitsky and Mishchenko, 2020).",
    adaptsFullBatchSize};

inline constexpr Heuristic nonmonotoneSearch{
    "nonmonotone-search", "nonmonotone line search",
    "Without a `size`, halves a step that would take f above its last ten values, and α with it "
    "(after Grippo, Lampariello and Lucidi, 1986).",
    adaptsFullBatchSize};

/// Those two heuristics, for an update rule that is given no step size.
class StepSizeController {
 public:
  explicit StepSizeController(SolverState& state);

  /// α for a step of −α·scaling·g, at most `share` over the curvature. Ask once a step.
  double size(const Vector& scaling, double share);

  /// How much of the step along the ray to take. It is zero if even a short one would climb.
  Events<Step> search(Ray& ray);

  /// Call it after each move.
  void record(const Vector& step, const Vector& oldGradient);

 private:
  double growth() const;
  double probe(const Vector& scaling);

  SolverState& state_;
  double size_ = 0;
  bool hasMetCurvature_ = false;
  Vector lastStep_;
  Vector gradientChange_;  ///< over the last step
  std::array<double, 10> recentValues_{};
};

}  // namespace descent
