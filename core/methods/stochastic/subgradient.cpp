#include "methods/stochastic/subgradient.hpp"

#include "methods/stochastic/schedule.hpp"
#include "methods/stochastic/target_level.hpp"
#include "problems/lasso.hpp"
#include "problems/standard_units.hpp"
#include "run/curvature.hpp"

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

/// The slope of one supporting plane at the walker's point. For λ|wⱼ| at 0 any slope from −λ to λ
/// will do. The textbook takes 0. The `shortest` cancels as much of the loss's pull as it can.
Vector anySubgradient(const Walker& walker, bool shortest) {
  if (walker.problem().isSmooth()) return walker.gradient();
  const auto& model = dynamic_cast<const LinearModel&>(walker.problem());
  const Vector w = model.weightsOf(walker.x());
  Vector g = model.lossScale() * model.sumOfRows(model.slopesOf(model.predictions(walker.x())));
  g.head(w.size()) += model.penaltyGradient(w);

  const auto* lasso = dynamic_cast<const Lasso*>(&model);
  for (Index j = 0; shortest && lasso != nullptr && j < w.size(); ++j) {
    const double pull = g[j] - model.means()[j] * model.interceptOf(g);  // on the centred column
    if (w[j] == 0) g[j] -= std::clamp(pull, -lasso->penalty(), lasso->penalty());
  }
  return g;
}

/// Steps against a subgradient. A short step gets closer to the minimizer, yet f may rise, so no
/// line search can choose it, and the walker keeps the best point.
Events<Stop> subgradientMethod(Walker& walker, std::optional<Schedule> schedule,
                               StandardUnits units) {
  TargetLevel level(walker.f(), typicalDistance(units.fromModel(walker.x())));
  while (!walker.done()) {
    const Vector g = anySubgradient(walker, !schedule);
    const double t = schedule ? schedule->at(walker.iteration() + 1)
                              : level.size(walker.f(), units.gradient(g).stableNorm());
    Vector step = -t * units.rescale(g);  // given a schedule, this is just −t·g
    if (g.isZero(0)) co_return walker.giveUp(Status::stalled, "the subgradient is zero");
    if (!step.allFinite()) co_return Step::diverged().stop(walker);

    Certificate there = walker.assess(walker.x() + step);
    while (std::isnan(there.f) || (!schedule && std::isinf(there.f))) {  // outside the domain
      step /= 2;
      there = walker.assess(walker.x() + step);
    }
    co_yield SubgradientStep{walker.x(), g, t, step};
    if (std::isinf(there.f)) co_return Step::diverged().stop(walker);

    const Iterate next = walker.moveToAssessed(walker.x() + step, there);
    co_yield next;
  }
  co_return walker.stop();
}

}  // namespace

Events<Stop> startSubgradient(Walker& walker, const Settings& settings) {
  const std::optional<Schedule> schedule = readSchedule(settings);
  const auto* model = dynamic_cast<const LinearModel*>(&walker.problem());
  walker.keepBest();
  return subgradientMethod(walker, schedule,
                           model != nullptr && !schedule ? StandardUnits(*model) : StandardUnits());
}

MethodEntry subgradientEntry() {
  return {.name = "subgradient",
          .label = "Subgradient",
          .family = "On data",
          .summary =
              "Steps against a subgradient and keeps the best point. Without a step rule (fixed "
              "or decay), it aims each step at a level below the best value.",
          .needs = anyFunction,
          .options = {Option::step()},
          .start = startSubgradient};
}

}  // namespace descent
