#include "problems/ridge.hpp"

#include "base/normal_equations.hpp"
#include "problems/rates.hpp"

namespace descent {

Vector Ridge::penaltyHessianTimes(Vector v) const {
  if (hasIntercept()) v[columns()] = 0;
  return 2 * penalty() * v;
}

double Ridge::value(const Vector& x) const {
  return loss(x) + penalty() * weightsOf(x).squaredNorm();
}

Vector Ridge::gradient(const Vector& x) const {
  return lossGradient(x) + penaltyHessianTimes(x);
}

Matrix Ridge::hessian(const Vector& /*x*/) const {
  Matrix H = lossHessian();
  H.diagonal() += penaltyHessianTimes(Vector::Ones(dimension()));
  return H;
}

Vector Ridge::hessianTimes(const Vector& /*x*/, const Vector& v) const {
  return lossHessianTimes(v) + penaltyHessianTimes(v);
}

Vector Ridge::hessianDiagonal(const Vector& /*x*/) const {
  return lossHessianDiagonal() + penaltyHessianTimes(Vector::Ones(dimension()));
}

Certificate Ridge::certifyAt(double lambda, const Vector& w) const {
  const Vector r = residual(w);
  const Vector products = X().transpose() * r;
  const Vector g = 2 * (lambda * w - lossScale() * products);
  const double f = lossScale() * r.squaredNorm() + lambda * w.squaredNorm();
  // The curvature is at least 2λ. Where that says little, least squares gives a floor instead.
  const double gap = lambda > 0 ? g.squaredNorm() / (4 * lambda) : infinity;
  return {f, relativeGap(relativeGap(gap) < 1e-14 ? gap : std::min(gap, f - leastLoss()))};
}

void Ridge::writeFacts(Writer& out) const {
  constexpr Index mostVariables = 300;
  constexpr double mostProducts = 2e8;
  const double products = static_cast<double>(rows()) * square(static_cast<double>(columns()));
  if (lacksLambda() || dimension() > mostVariables || products > mostProducts) return;

  const Vector minimizer = withBestIntercept(NormalEquations(X(), shift()).solve(target()));
  out.field("minimizer", minimizer);
  out.field("minimum", value(minimizer));

  const Matrix H = hessian(minimizer);
  if (!H.allFinite()) return;
  const Vector eigenvalues = gradedSpectrum(H).values;
  const bool singular = eigenvalues[0] <= eigenvalueNoise(eigenvalues);
  out.field("eigenvalues", Vector(eigenvalues.cwiseMax(0)));
  writeCurvatureFacts(out, singular ? 0 : eigenvalues[0], eigenvalues.maxCoeff());
}

ProblemEntry ridgeEntry() {
  return {.key = "model",
          .name = "ridge",
          .label = "Ridge regression",
          .options = LinearModel::options(),
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Ridge>(settings);
          }};
}

}  // namespace descent
