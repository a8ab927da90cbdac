#include "methods/on_data/axis_search.hpp"
#include "methods/on_data/coordinate_descent.hpp"
#include "methods/on_data/model_axes.hpp"
#include "run/headway.hpp"

namespace descent {
namespace {

/// One coordinate has moved to the bottom of its slice, which gives the point x.
struct AxisMove {
  Index index;
  double before;
  double after;
  double f;
  const Vector* x;

  static constexpr std::string_view kind = "coordinate";
  void writeFields(Writer& out) const {
    constexpr Index largestShown = 20;
    writeNamed(out, "index, before, after, f", index, before, after, f);
    if (x->size() <= largestShown) out.field("x", *x);
  }
};

/// Minimizes f along each axis in turn.
Events<bool> sweepFunction(Walker& walker, Vector& x) {
  for (Index j = 0; j < x.size(); ++j) {
    const double before = x[j];
    const auto probe = [&](double at) {
      x[j] = at;
      return AxisPoint{at, walker.valueAt(x), walker.gradientAt(x)[j]};
    };
    const AxisPoint best = lowestOnAxis(probe, probe(before), std::max(1.0, std::abs(before)));
    x[j] = best.at;
    co_yield AxisMove{j, before, x[j], best.f, &x};
  }
  co_return x != walker.x();
}

/// The same for a model, by Newton's method along each axis. It keeps the predictions, so a look
/// along an axis costs O(n), not O(np). The columns are centred: when a weight moves, the intercept
/// keeps the mean prediction in place.
Events<bool> sweepModel(Walker& walker, const LinearModel& model, Vector& x) {
  ModelAxes axes(model, x);
  for (Index j = 0; j < x.size(); ++j) {
    const double before = x[j];
    const int looks = axes.minimizeAlong(j, x);
    walker.setPasses(walker.passes() + looks / static_cast<double>(x.size()));
    co_yield AxisMove{j, before, x[j], axes.f(), &x};
  }
  co_return x != walker.x();
}

}  // namespace

/// If f is smooth, a point that no axis improves is stationary. At a kink that runs across the
/// axes it need not be, so only the gradient can end the run as converged.
Events<Stop> searchCoordinates(Walker& walker) {
  const auto* model = dynamic_cast<const LinearModel*>(&walker.problem());
  Vector x = walker.x();
  for (Headway headway; !walker.done();) {
    Events<bool> sweep =
        model != nullptr ? sweepModel(walker, *model, x) : sweepFunction(walker, x);
    const bool moved = co_await std::move(sweep);
    if (!moved || headway.hasEnded(walker)) {
      co_return walker.giveUp(Status::stalled,
                              "no single coordinate can lower f by more than rounding error. At a "
                              "kink, that does not prove that this is a minimum");
    }
    const Iterate swept = walker.moveTo(x, walker.valueAt(x));
    co_yield swept;
  }
  co_return walker.stop();
}

}  // namespace descent
