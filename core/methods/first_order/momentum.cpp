#include "methods/first_order/first_order_state.hpp"

namespace descent {
namespace {

/// The step from x is `carried` + `push`.
struct HeavyBallStep {
  VectorView x;
  VectorView carried;  ///< what is left of the last step
  VectorView push;     ///< the gradient's part
  double size;
  double momentum;
  DESCENT_EVENT("velocity", x, carried, push, size, momentum)
};

/// Polyak's heavy ball: each step keeps a share β of the last. Pushes across a valley cancel, and
/// pushes along it add up.
Events<Stop> heavyBall(FirstOrderState state, double beta) {
  Vector velocity = state.zeros();
  while (!state.done()) {
    const double alpha = state.size();
    const Vector carried = beta * velocity;
    const Vector push = -alpha * state.gradient();
    co_yield HeavyBallStep{state.x(), carried, push, alpha, beta};

    velocity = carried + push;
    velocity = co_await state.move(velocity);
  }
  co_return state.stop();
}

}  // namespace

MethodEntry momentumEntry() {
  return {.name = "momentum",
          .label = "Momentum",
          .family = "First order",
          .summary = "Adds a share of the last step to each gradient step.",
          .needs = smoothFunction,
          .options = {FirstOrderState::sizeOption(0.001),
                      Option::number("momentum", "Momentum $β$", Range::within(0, 1), 0.9)
                          .linearSlider(0, 0.99),
                      Epochs::batchOption()},
          .heuristics = FirstOrderState::heuristics(),
          .start = [](SolverState& state, const Settings& settings) {
            return heavyBall(FirstOrderState(state, settings), settings.number("momentum"));
          }};
}

}  // namespace descent
