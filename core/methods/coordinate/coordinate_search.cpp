#include "methods/coordinate/axis_search.hpp"
#include "methods/coordinate/coordinate_descent.hpp"
#include "methods/coordinate/model_axes.hpp"
#include "solver/stall_detector.hpp"

namespace descent {
namespace {

/// One coordinate has moved to the bottom of its slice, which gives the point x.
struct AxisMove {
  Index index;
  double before;
  double after;
  double f;
  const Vector* point;

  const Vector* x() const {
    constexpr Index largestShown = 20;
    return point->size() <= largestShown ? point : nullptr;
  }
  DESCENT_EVENT("coordinate", index, before, after, f, x())
};

/// Minimizes f along each axis in turn.
Events<bool> sweepFunction(SolverState& state, Vector& x) {
  for (Index j = 0; j < x.size(); ++j) {
    const double before = x[j];
    const auto probe = [&](double at) {
      x[j] = at;
      return AxisPoint{at, state.valueAt(x), state.gradientAt(x)[j]};
    };
    const AxisPoint best = minimizeOnAxis(probe, probe(before), std::max(1.0, std::abs(before)));
    x[j] = best.at;
    co_yield AxisMove{j, before, x[j], best.f, &x};
  }
  co_return x != state.x();
}

/// The same for a model, by Newton's method along each axis. It keeps the predictions, so a trial
/// along an axis costs O(n), not O(np).
Events<bool> sweepModel(SolverState& state, const LinearModel& model, bool centred, Vector& x) {
  ModelAxes axes(model, x, centred);
  for (Index j = 0; j < x.size(); ++j) {
    const double before = x[j];
    const int evaluations = axes.minimizeAlong(j, x);
    state.setPasses(state.passes() + evaluations / static_cast<double>(x.size()));
    co_yield AxisMove{j, before, x[j], axes.f(), &x};
  }
  co_return x != state.x();
}

}  // namespace

/// If f is smooth, a point that no axis improves is stationary. At a kink that runs across the
/// axes it need not be, so only the gradient can end the run as converged.
Events<Stop> searchCoordinates(SolverState& state, bool centred) {
  const auto* model = state.problem().linearModel();
  Vector x = state.x();
  for (StallDetector stall; !state.done();) {
    Events<bool> sweep =
        model != nullptr ? sweepModel(state, *model, centred, x) : sweepFunction(state, x);
    const bool moved = co_await std::move(sweep);
    if (!moved || stall.hasStalled(state)) {
      co_return state.stopWith(Status::stalled,
                               "no single coordinate can lower f by more than rounding error. At a "
                               "kink, that does not prove that this is a minimum");
    }
    const Iterate swept = state.moveTo(x, state.valueAt(x));
    co_yield swept;
  }
  co_return state.stop();
}

}  // namespace descent
