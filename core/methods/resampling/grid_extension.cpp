#include "methods/resampling/grid_extension.hpp"

#include "problems/least_squares.hpp"

namespace descent {
namespace {

/// Whether the last tenfold fall in λ lowered the held-out loss by less than a part in 10,000.
bool hasLevelledOff(const ValidationCurve& curve) {
  const Vector mean = curve.mean();
  const Index last = mean.size() - 1;
  Index earlier = last - 1;
  while (earlier > 0 && curve.lambdas[earlier] < 10 * curve.lambdas[last]) --earlier;
  return mean[earlier] - mean[last] <= 1e-4 * mean[last];
}

/// λmax is set by the column in the largest units. One in far smaller units has had no chance
/// while a correlation of 0.05 with y would not let it in, however flat the curve has become.
bool shutsOutAColumn(const LeastSquares& lasso, double lambda, const Vector& x) {
  const double response = std::sqrt(2 * lasso.lossAtZero());
  for (Index j = 0; j < lasso.columns(); ++j) {
    const double entry = 0.05 * response * lasso.lengths()[j];
    if (x[j] == 0 && 0 < entry && entry < lambda) return true;
  }
  return false;
}

}  // namespace

Events<bool> extendWhileUseful(const LinearModel& model, CrossValidator& validator, Path& path) {
  constexpr int mostExtensions = 20;
  const ValidationCurve& curve = validator.curve();
  for (int done = 0; curve.lambdas.size() > 1; ++done) {
    const Index last = std::ssize(curve.lambdas) - 1;
    const bool isFalling = curve.best() == last && (done == 0 || !hasLevelledOff(curve));
    const bool isShutOut =
        lassoModel.metBy(model) &&
        shutsOutAColumn(*model.leastSquares(), curve.lambdas[last], validator.fitAt(last).x);
    if (!isFalling && !isShutOut) break;
    if (done == mostExtensions) co_return false;
    const bool extended = co_await validator.extend(path);
    if (!extended) co_return false;
  }
  co_return true;
}

}  // namespace descent
