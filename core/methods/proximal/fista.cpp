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
Events<Stop> fista(SolverState& state, ProximalStep step, bool restarts) {
  Vector w = step.f().variablesOf(state.x());
  Vector move = Vector::Zero(w.size());
  double theta = 0;

  while (!state.done()) {
    const double nextTheta = (1 + std::sqrt(1 + 4 * square(theta))) / 2;
    const double momentum = std::max(theta - 1, 0.0) / nextTheta;
    theta = nextTheta;
    const Vector ahead = w + momentum * move;
    co_yield Extrapolation{w, ahead, momentum};

    const std::optional<Vector> next = co_await step.from(ahead);
    if (!next) {  // the point ahead lies outside ℓ's domain
      if (momentum == 0) co_return Step::diverged().stop(state);
      co_yield Restart{Restart::Reason::undefined};
      theta = 1;
      continue;
    }
    move = *next - w;

    // The adaptive restart: a step that points back against the whole move has overshot.
    if (restarts && move.cwiseProduct(step.metric()).dot(*next - ahead) < 0) {
      theta = 1;
      co_yield Restart{Restart::Reason::momentumUphill};
    }

    const std::optional<Stop> failure = co_await moveToVariables(state, step.f(), *next);
    if (failure) co_return *failure;
    if (*next == w && ahead == w && !state.done()) co_return ProximalStep::tooSmall(state);
    w = *next;
  }
  co_return state.stop();
}

}  // namespace

MethodEntry fistaEntry() {
  return {.name = "fista",
          .label = "FISTA",
          .family = "On data",
          .summary = "ISTA with Nesterov's momentum. It may evaluate f outside the bounds.",
          .needs = compositeFunction,
          .options = {ProximalStep::sizeOption(),
                      Option::boolean("restart", "Restart", true).withTextbookDefault(0.0)},
          .heuristics = ProximalStep::heuristics(
              {barzilaiBorweinSteps.when([](const Problem&, const Settings& method) {
                 return !method.given("size") && method.boolean("restart");
               }),
               adaptiveRestart.when([](const Problem&, const Settings& method) {
                 return !method.given("restart");
               })}),
          .start =
              [](SolverState& state, const Settings& settings) {
                const bool restarts = settings.boolean("restart");
                return fista(state, ProximalStep(state, settings, /*mayGrow=*/restarts), restarts);
              },
          .optimality = proximalOptimality,
          .keepsBounds = true};
}

}  // namespace descent
