#include "solver/diagnosis.hpp"

#include "base/text.hpp"
#include "solver/probes.hpp"
#include "solver/relative_error.hpp"

namespace descent {
namespace {

std::string namesOfVariables(const Problem& problem, const std::vector<Index>& variables) {
  constexpr std::size_t mostNamed = 5;
  std::vector<std::string> names;
  for (const Index i : variables) {
    if (names.size() < mostNamed) names.push_back(problem.variableName(i));
  }
  if (variables.size() > mostNamed) {
    names.push_back(counted(static_cast<long long>(variables.size() - mostNamed), "other"));
  }
  return listed({names.begin(), names.end()}, "and");
}

std::string noteOnPlateau(SolverState& state) {
  const std::vector<Index> idle = variablesWithoutEffect(state);
  if (idle.empty()) return "";
  if (static_cast<Index>(idle.size()) == state.x().size()) {
    return " This point is on a plateau: f is flat all around it, and may be lower elsewhere. Try "
           "another start.";
  }
  return " Around this point " + namesOfVariables(state.problem(), idle) +
         (idle.size() == 1 ? " has no effect on f, so its value is not"
                           : " have no effect on f, so their values are not") +
         " determined. If that is a plateau, another start may do better.";
}

/// For a point that is within the tolerance and yet far from a minimizer.
std::string noteOnDistance(const SolverState& state, const NewtonStep& step) {
  const Vector& x = state.x();
  Index worst = 0;
  step.p.cwiseAbs().cwiseQuotient(state.extent().localScale(x)).maxCoeff(&worst);
  const std::string name = state.problem().variableName(worst);
  const std::string evidence = std::isfinite(step.p[worst])
                                   ? "Newton's step would change " + name + " by " +
                                         show(step.p[worst], 2) + ", from " + show(x[worst])
                                   : "f still slopes along " + name + ", with no curvature";
  return " But this may not be near a minimum: " + evidence +
         ". Leave out the tolerance for a test that does not depend on units.";
}

std::string noteOnSingularity(const Problem& problem) {
  if (problem.sumOfSquares() == nullptr) {
    return " f is flat along some direction here, so other points may be as low, or lower.";
  }
  return " The data do not determine every parameter here: f is flat along a combination of them, "
         "so other values fit as well, or better.";
}

/// The second-derivative test, checked against values of f, which also see a ridge or a cusp.
Diagnosis diagnoseStationary(SolverState& state, bool singular) {
  const Problem& problem = state.problem();
  PointKind kind = classify(state);
  if (kind == PointKind::saddle) return {kind, " This point is a saddle, not a minimum."};
  if (problem.linearModel() != nullptr || problem.isStrictlyConvex()) return {kind};

  // Calls to the caller's own function are not spent on a kind that will stay unknown.
  if (problem.hasHessian() && !problem.isQuadratic()) {
    const Neighbourhood around = probeNeighbourhood(state);
    if (kind == PointKind::maximum && around.rises) kind = PointKind::unknown;
    if (kind != PointKind::maximum && around.falls) {
      return {PointKind::unknown,
              " This point is not a minimum: f falls away from it, as on a ridge or at an "
              "inflection."};
    }
  }
  if (kind == PointKind::maximum) return {kind, " This point is a maximum, not a minimum."};
  if (!singular) return {kind};
  return {PointKind::unknown, noteOnSingularity(problem)};
}

}  // namespace

Diagnosis diagnose(SolverState& state, Status status) {
  const Problem& problem = state.problem();
  const bool converged = status == Status::converged;
  const bool stalled = status == Status::stalled;
  const bool unfinished = status == Status::iterationLimit && !problem.isUserDefined();
  if (!(converged || stalled || unfinished) || !state.hasGradient() || !state.isDefinedHere() ||
      state.resultF() < state.f()) {
    return {};
  }
  // A model on data is convex, and proves for itself that it has no minimizer.
  const bool isModel = problem.linearModel() != nullptr;
  if (isModel && unfinished) return {};
  if (const std::string plateau = isModel ? "" : noteOnPlateau(state); !plateau.empty()) {
    return {PointKind::unknown, plateau};
  }

  if (stalled && !isModel && isAtEdgeOfDomain(state)) {
    return {PointKind::unknown,
            " This point is at the edge of the domain of f, which is still falling there."};
  }
  if (const std::optional<ScaleFreeTest>& test = state.scaleFreeTest(); test && converged) {
    return diagnoseStationary(state, test->isSingular());
  }

  const Accuracy accuracy = stalled ? acceptableAccuracy : roughAccuracy;
  const NewtonStep step = errorEstimate(state, accuracy);
  if (!isModel && fallsForEver(state, step)) {
    if (isLoss(problem)) {
      return {
          PointKind::unknown,
          " The fit goes on improving as the parameters move far from here, so this is no minimum. "
          "Try another start, or a simpler model."};
    }
    return {
        PointKind::unknown,
        " Beyond this point f keeps falling however far x goes, so there seems to be no minimum in "
        "this direction."};
  }
  const bool isNear = !unfinished && finalError(state, step, accuracy) <= accuracy.relative;
  if (converged) {
    return isNear ? diagnoseStationary(state, step.singular)
                  : Diagnosis{PointKind::unknown, noteOnDistance(state, step)};
  }
  const bool isExact = state.derivatives().gradient == Scheme::exact;
  if (isNear && isExact && !state.scaleFreeTest() && !state.done()) {
    return {PointKind::unknown,
            " Even so, Newton's step shows that x is accurate to five digits or more. In these "
            "units rounding keeps the gradient above the tolerance, so leave the tolerance out."};
  }
  return {};
}

}  // namespace descent
