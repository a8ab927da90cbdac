#pragma once

#include <optional>
#include <string_view>

#include "solver/stop.hpp"

namespace descent {

/// What the stop rules need to know about an accepted point.
struct IterationSummary {
  int iteration;
  double f;
  double optimality;  ///< the measure that the tolerance bounds
  double distance;    ///< from the previous point, if a rule asks for it
  double size;        ///< the largest component of x
};

/// Applies the stop rules to each accepted point in turn.
class ConvergenceTest {
 public:
  /// `measure` names the optimality measure in sentences. Unless `usesTolerance`, another test says
  /// when the run has converged.
  ConvergenceTest(StopRules rules, std::string_view measure, bool usesTolerance)
      : rules_(rules), measure_(measure), usesTolerance_(usesTolerance) {}

  /// The reason to stop at this point, if there is one.
  std::optional<Stop> check(const IterationSummary& now);

  const StopRules& rules() const { return rules_; }

 private:
  bool isWithinTolerance(const IterationSummary& now) const;
  std::optional<Stop> divergence(const IterationSummary& now) const;
  std::optional<Stop> tooLittleProgress(const IterationSummary& now) const;
  Stop outOfIterations(const IterationSummary& now) const;

  StopRules rules_;
  std::string_view measure_;
  bool usesTolerance_;
  IterationSummary start_{};
  IterationSummary previous_{};
  int rises_ = 0;  ///< how many iterations in a row have raised f
};

}  // namespace descent
