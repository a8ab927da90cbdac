#include "methods/stochastic/subgradient.hpp"

#include "methods/stochastic/target_level.hpp"
#include "problems/standardization.hpp"

namespace descent {
namespace {

/// The method is about to move from x by `step`.
struct SubgradientStep {
  VectorView x;
  VectorView subgradient;
  double size;
  VectorView step;
  DESCENT_EVENT("subgradient", x, subgradient, size, step)
};

/// The slope of one supporting plane at the current point. For λ|wⱼ| at 0 any slope from −λ to λ
/// will do. The textbook takes 0. The `shortest` cancels as much of the loss's slope as it can.
Vector anySubgradient(const SolverState& state, bool shortest) {
  if (state.problem().isSmooth()) return state.gradient();
  if (state.problem().linearModel() == nullptr) return state.problem().gradient(state.x());

  const LinearModel& model = *state.problem().linearModel();
  const Vector w = model.weightsOf(state.x());
  Vector g = model.lossScale() * model.sumOfRows(model.slopesOf(model.predictions(state.x())));
  g.head(w.size()) += model.penaltyGradient(w);

  for (Index j = 0; shortest && model.penaltyKind() == Penalty::l1 && j < w.size(); ++j) {
    const double slope = g[j] - model.means()[j] * model.interceptOf(g);  // on the centred column
    if (w[j] == 0) g[j] -= std::clamp(slope, -model.penalty(), model.penalty());
  }
  return g;
}

/// Steps against a subgradient. A short step gets closer to the minimizer, yet f may rise, so no
/// line search can choose it, and the run keeps the best point.
Events<Stop> subgradientMethod(SolverState& state, std::optional<Schedule> schedule,
                               Standardization units) {
  TargetLevel level(state.f(), typicalDistance(units.fromModel(state.x())));
  while (!state.done()) {
    const Vector g = anySubgradient(state, !schedule);
    const double t = schedule ? schedule->at(state.iteration() + 1)
                              : level.size(state.f(), units.gradient(g).stableNorm());
    Vector step = -t * units.rescale(g);  // given a schedule, this is just −t·g
    if (g.isZero(0)) co_return state.stopWith(Status::stalled, "the subgradient is zero");
    if (!step.allFinite()) co_return Step::diverged().stop(state);

    Certificate there = state.assess(state.x() + step);
    while (std::isnan(there.f) || (!schedule && std::isinf(there.f))) {  // outside the domain
      step /= 2;
      there = state.assess(state.x() + step);
    }
    co_yield SubgradientStep{state.x(), g, t, step};
    if (std::isinf(there.f)) co_return Step::diverged().stop(state);

    const Iterate next = state.moveToAssessed(state.x() + step, there);
    co_yield next;
  }
  co_return state.stop();
}

}  // namespace

Events<Stop> startSubgradient(SolverState& state, const Settings& settings) {
  const std::optional<Schedule> schedule = readSchedule(settings);
  const auto* model = state.problem().linearModel();
  state.keepBest();
  return subgradientMethod(
      state, schedule, model != nullptr && !schedule ? Standardization(*model) : Standardization());
}

MethodEntry subgradientEntry() {
  return {
      .name = "subgradient",
      .label = "Subgradient",
      .family = "On data",
      .summary =
          "Steps against a subgradient and keeps the best point. Its step rule is fixed or decay.",
      .needs = anyFunction,
      .options = {Option::step().withTextbookDefault("decay")},
      .heuristics = {targetLevelStep,
                     standardizationWithoutSchedule,
                     {"shortest-subgradient", "shortest subgradient",
                      "Without a step rule, takes the shortest subgradient at a lasso weight of "
                      "zero in place of sign(0) = 0, so that the weight can stay there.",
                      [](const Problem& problem, const Settings& method) {
                        return !method.given("step") && lassoModel.metBy(problem);
                      }}},
      .start = startSubgradient,
      .optimality = gapOrGradientNorm};
}

}  // namespace descent
