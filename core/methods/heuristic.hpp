#pragma once

#include <string_view>

#include "options/settings.hpp"
#include "problems/linear_model.hpp"

namespace descent {

/// A safeguard or acceleration that a method has by default, and leaves out of its textbook form.
/// Results, the playground and docs/reference.md all name it from this declaration.
struct Heuristic {
  std::string_view name;
  std::string_view label;
  std::string_view description;  ///< what it does, and its source or its reason
  /// Whether the default form uses it on this problem, with these options.
  bool (*applies)(const Problem& problem,
                  const Settings& method) = [](const Problem&, const Settings&) { return true; };

  DESCENT_FIELDS(name, label, description)

  constexpr Heuristic when(decltype(applies) condition) const {
    return {name, label, description, condition};
  }
};

// Those that several families of methods share.

inline constexpr Heuristic standardization{
    "standardization", "standardized variables",
    "On a linear model, steps as if the columns were centred and of one scale, so that their units "
    "do not matter.",
    [](const Problem& problem, const Settings&) {
      return problem.linearModel() != nullptr && !problem.linearModel()->isStandardized();
    }};

inline constexpr Heuristic failedSearchRestart{
    "failed-search-restart", "restart after a failed search",
    "If the line search finds no lower point, forgets the earlier steps and searches along the "
    "gradient before it gives up, since old curvature may be to blame."};

inline constexpr Heuristic negativeCurvatureCap{
    "negative-curvature-cap", "capped steps on negative curvature",
    "Along a direction whose curvature is zero or negative, steps at most max(1, ‖x‖∞), since the "
    "quadratic model has no minimum there to aim at."};

inline constexpr Heuristic adaptiveRestart{
    "adaptive-restart", "adaptive restart",
    "Sets the momentum back to zero whenever it has carried the step uphill (O'Donoghue and "
    "Candès, 2015)."};

inline bool fitsCurve(const Problem& problem, const Settings& /*method*/) {
  return problem.sumOfSquares() != nullptr;
}

/// Whether the method's step rule starts from a step that the method proposes.
bool takesProposedStep(const Problem& problem, const Settings& method);

}  // namespace descent
