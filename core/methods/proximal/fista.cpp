#include "methods/proximal/proximal_step.hpp"
#include "methods/restart.hpp"

namespace descent {
namespace {

struct Extrapolation {
  VectorView from;
  VectorView point;
  double momentum;
  DESCENT_EVENT("look-ahead", from, point, momentum)
};

/// ISTA's step, taken from a point ahead of w along the last move (Beck and Teboulle, 2009).
Events<Stop> fista(Walker& walker, const Lasso& lasso, std::optional<double> size, bool restarts) {
  ProximalStep step(lasso, size, /*mayGrow=*/restarts);
  Vector w = lasso.weightsOf(walker.x());
  Vector move = Vector::Zero(w.size());
  double theta = 0;
  while (!walker.done()) {
    const double nextTheta = (1 + std::sqrt(1 + 4 * square(theta))) / 2;
    const double momentum = std::max(theta - 1, 0.0) / nextTheta;
    theta = nextTheta;
    const Vector ahead = w + momentum * move;
    co_yield Extrapolation{w, ahead, momentum};

    const Vector next = co_await step.from(ahead);
    move = next - w;
    // A step that points back against the whole move has overshot (O'Donoghue and Candès, 2015).
    if (restarts && move.cwiseProduct(step.metric()).dot(next - ahead) < 0) {
      theta = 1;
      co_yield Restart{"the momentum points uphill"};
    }

    const std::optional<Stop> failure = co_await acceptWeights(walker, lasso, next);
    if (failure) co_return *failure;
    if (next == w && ahead == w && !walker.done()) {
      co_return walker.giveUp(Status::stalled, "the step is too small to change any weight");
    }
    w = next;
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry fistaEntry() {
  return {.name = "fista",
          .label = "FISTA",
          .family = "On data",
          .summary = "ISTA with Nesterov's momentum, which it drops when that points uphill.",
          .needs = lassoModel,
          .options = {proximalSizeOption(), Option::boolean("restart", "Restart", true)},
          .start = [](Walker& walker, const Settings& settings) {
            return fista(walker, dynamic_cast<const Lasso&>(walker.problem()),
                         settings.optionalNumber("size"), settings.boolean("restart"));
          }};
}

}  // namespace descent
