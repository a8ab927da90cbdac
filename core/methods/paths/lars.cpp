#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/paths/homotopy.hpp"

namespace descent {
namespace {

/// A corner of the path. The iterate that follows holds its weights.
struct Knot {
  double lambda;
  Index nonzero;
  VectorView correlations;
  double gap;
  DESCENT_EVENT("knot", lambda, nonzero, correlations, gap)
};

/// Makes every change that is due at this λ: one, unless there is a tie. Gives the next change,
/// which is still due only if rounding has kept the tie from being resolved.
Events<Homotopy::Change> turnCorner(Homotopy& point) {
  const Index mostChanges = 1000 + 20 * point.weights().size();
  Homotopy::Change next = point.nextChange();
  for (Index count = 0; next.lambda == point.lambda() && count < mostChanges; ++count) {
    if (point.toggle(next.column)) {
      co_yield ActiveSetChange{next.column, point.isActive(next.column), next.lambda};
    }
    next = point.nextChange();
  }
  co_return next;
}

/// Least angle regression (Efron, Hastie, Johnstone and Tibshirani, 2004), from λmax down to the
/// problem's λ or to zero. It follows the lasso exactly if a weight that reaches zero leaves.
Events<Stop> lars(Walker& walker, const Lasso& lasso, bool keepsSigns) {
  const double end = lasso.lambda().value_or(0);
  Homotopy point(lasso, keepsSigns);
  double worstGap = 0;

  while (true) {
    const double lambda = std::max(point.lambda(), end);
    if (walker.iteration() >= walker.rules().maxIterations) co_return cutShortOf(walker, lambda);
    Homotopy::Change next;
    if (lambda > end) next = co_await turnCorner(point);

    const Vector x = lasso.withBestIntercept(point.weights());
    const Certificate certificate = lasso.certifyAt(lambda, x);
    // Plain LAR is not the lasso's path, so only its last point is held to the lasso's test.
    if (keepsSigns || lambda == end) worstGap = std::max(worstGap, certificate.gap);
    const Index nonzero = (point.weights().array() != 0).count();
    co_yield Knot{lambda, nonzero, point.correlations(), certificate.gap};
    const Iterate reached = walker.moveTo(x, certificate);
    lasso.extend(walker.path(), lambda, x);
    co_yield reached;

    if (lambda == end) break;
    if (next.lambda == lambda) {
      co_return walker.giveUp(Status::stalled, "rounding hides which tied columns should enter");
    }
    point.slideTo(next.lambda > end ? next : Homotopy::Change{-1, end});
  }

  if (!keepsSigns && end > 0 && worstGap > walker.rules().tolerance) {
    co_return Stop{Status::stalled, "Reached λ = " + show(end) +
                                        ", where plain LAR is not the lasso's solution: a weight "
                                        "has passed through zero."};
  }
  co_return judgedByGap(
      walker,
      "Reached λ = " + show(end) + " after " + counted(walker.iteration() - 1, "straight piece"),
      worstGap);
}

}  // namespace

MethodEntry larsEntry() {
  return {.name = "lars",
          .label = "LARS",
          .family = "Paths",
          .summary = "Follows the lasso's path exactly; an iteration is one knot of it.",
          .needs = lassoModel,
          .options = {Option::boolean("lasso", "A weight that reaches zero leaves", true)},
          .start =
              [](Walker& walker, const Settings& settings) {
                return lars(walker, dynamic_cast<const Lasso&>(walker.problem()),
                            settings.boolean("lasso"));
              },
          .tracesPath = true};
}

}  // namespace descent
