#include "methods/proximal/proximal_step.hpp"

namespace descent {
namespace {

/// Iterative shrinkage-thresholding: w ← soft(w − t∇loss(w), tλ).
Events<Stop> ista(Walker& walker, const Lasso& lasso, std::optional<double> size) {
  ProximalStep step(lasso, size);
  Vector w = lasso.weightsOf(walker.x());
  while (!walker.done()) {
    const Vector next = co_await step.from(w);
    const std::optional<Stop> failure = co_await acceptWeights(walker, lasso, next);
    if (failure) co_return *failure;
    if (next == w && !walker.done()) {
      co_return walker.giveUp(Status::stalled, "the step is too small to change any weight");
    }
    w = next;
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry istaEntry() {
  return {.name = "ista",
          .label = "ISTA",
          .family = "On data",
          .summary = "Takes a gradient step on the loss, then soft-thresholds every weight.",
          .needs = lassoModel,
          .options = {proximalSizeOption()},
          .start = [](Walker& walker, const Settings& settings) {
            return ista(walker, dynamic_cast<const Lasso&>(walker.problem()),
                        settings.optionalNumber("size"));
          }};
}

}  // namespace descent
