#include "methods/paths/knots.hpp"

#include "base/text.hpp"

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

}  // namespace

Events<bool> KnotRecorder::record(const LassoHomotopy& path) {
  const double lambda = std::max(path.lambda(), end_);
  const Vector x = lasso_.withBestIntercept(path.weights());
  const Certificate certificate = lasso_.lassoGap(lambda, x);
  // Plain LAR is not the lasso's path, so only its last point is held to the lasso's test.
  if (isLasso_ || lambda == end_) gaps_.add(lambda, certificate.gap);

  const Index nonzero = (path.weights().array() != 0).count();
  co_yield Knot{lambda, nonzero, path.correlations(), certificate.gap};
  const Iterate reached = state_.moveTo(x, certificate);
  lasso_.extend(state_.path(), lambda, x);
  co_yield reached;
  co_return lambda == end_;
}

Stop KnotRecorder::stop() const {
  const std::string reached = "Reached λ = " + show(end_);
  if (!isLasso_ && end_ > 0 && !gaps_.allConverged()) {
    return {Status::stalled,
            reached +
                ", where plain LAR is not the lasso's solution: a weight has passed through zero."};
  }
  return gaps_.stop(reached + " after " + counted(state_.iteration() - 1, "straight piece"));
}

}  // namespace descent
