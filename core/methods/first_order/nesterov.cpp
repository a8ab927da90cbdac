#include "methods/first_order/first_order_state.hpp"
#include "methods/restart.hpp"

namespace descent {
namespace {

/// The step from x is `carried` + `push`, and the push is measured at `lookAhead` = x + `carried`.
struct LookAheadStep {
  VectorView x;
  VectorView carried;
  VectorView lookAhead;
  VectorView push;
  double size;
  double momentum;
  DESCENT_EVENT("velocity", x, carried, lookAhead, push, size, momentum)
};

/// Nesterov's accelerated gradient: coasts first and measures the gradient there, so it brakes
/// before it overshoots. Unless β is given, it grows as k/(k + 3).
Events<Stop> nesterov(FirstOrderState state, std::optional<double> givenBeta, bool restarts) {
  Vector velocity = state.zeros();
  double k = 0;
  while (!state.done()) {
    const double beta = givenBeta.value_or(k / (k + 3));
    const Vector carried = beta * velocity;
    const Vector lookAhead = state.x() + carried;
    const std::optional<Vector> g = state.gradientAt(lookAhead);
    if (!g) {
      co_yield Restart{Restart::Reason::undefined};
      velocity.setZero();
      continue;
    }

    const double alpha = state.size(0.5);  // it bears less than the heavy ball does
    const Vector push = -alpha * *g;
    co_yield LookAheadStep{state.x(), carried, lookAhead, push, alpha, beta};

    velocity = carried + push;
    velocity = co_await state.move(velocity);
    ++k;
    if (restarts && !state.done() && g->dot(velocity) > 0) {  // the adaptive restart
      co_yield Restart{Restart::Reason::uphill};
      k = 0;
    }
  }
  co_return state.stop();
}

}  // namespace

MethodEntry nesterovEntry() {
  return {.name = "nesterov",
          .label = "Nesterov",
          .family = "First order",
          .summary =
              "Momentum with the gradient taken at the look-ahead point. Unless given, the "
              "momentum grows as k/(k + 3).",
          .needs = smoothFunction,
          .options = {FirstOrderState::sizeOption(0.001),
                      Option::number("momentum", "Momentum $β$", Range::within(0, 1))
                          .linearSlider(0, 0.99),
                      Epochs::batchOption()},
          .heuristics = FirstOrderState::heuristics({adaptiveRestart.when(
              [](const Problem&, const Settings& method) { return !method.given("momentum"); })}),
          .start = [](SolverState& state, const Settings& settings) {
            return nesterov(FirstOrderState(state, settings), settings.optionalNumber("momentum"),
                            !isTextbook(settings) && !settings.given("momentum"));
          }};
}

}  // namespace descent
