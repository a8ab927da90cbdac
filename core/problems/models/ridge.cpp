#include "base/normal_equations.hpp"
#include "problems/entry.hpp"
#include "problems/least_squares.hpp"
#include "problems/rates.hpp"

namespace descent {
namespace {

/// Squared loss + λ‖w‖²
class Ridge final : public LeastSquares {
 public:
  using LeastSquares::LeastSquares;

  std::unique_ptr<LinearModel> onData(ModelData data) const override {
    return std::make_unique<Ridge>(std::move(data));
  }

  bool isQuadratic() const override { return true; }
  bool hasHessianProduct() const override { return true; }

  double value(const Vector& x) const override { return loss(x) + penaltyOn(weightsOf(x)); }

  Vector gradient(const Vector& x) const override {
    return lossGradient(x) + penaltyHessianTimes(x);
  }

  Matrix hessian(const Vector& /*x*/) const override {
    Matrix H = lossHessian();
    H.diagonal() += penaltyHessianTimes(Vector::Ones(dimension()));
    return H;
  }

  Vector hessianTimes(const Vector& /*x*/, const Vector& v) const override {
    return lossHessianTimes(v) + penaltyHessianTimes(v);
  }

  Vector hessianDiagonal(const Vector& /*x*/) const override {
    return lossHessianDiagonal() + penaltyHessianTimes(Vector::Ones(dimension()));
  }

  void writeFacts(Writer& out) const override;

 private:
  /// The penalty's Hessian, which leaves the intercept alone, times v.
  Vector penaltyHessianTimes(Vector v) const {
    if (hasIntercept()) v[columns()] = 0;
    return 2 * penalty() * v;
  }
};

void Ridge::writeFacts(Writer& out) const {
  constexpr Index mostVariables = 300;
  constexpr double mostProducts = 2e8;
  const double products = static_cast<double>(rows()) * square(static_cast<double>(columns()));
  if (lacksLambda() || dimension() > mostVariables || products > mostProducts) return;

  const Vector minimizer =
      withBestIntercept(NormalEquations(X(), penalty() / lossScale()).solve(target()));
  out.field("minimizer", minimizer);
  out.field("minimum", value(minimizer));

  const Matrix H = hessian(minimizer);
  if (!H.allFinite()) return;
  const Vector eigenvalues = gradedSpectrum(H).values;
  const bool singular = eigenvalues[0] <= eigenvalueNoise(eigenvalues);
  out.field("eigenvalues", Vector(eigenvalues.cwiseMax(0)));
  writeCurvatureFacts(out, singular ? 0 : eigenvalues[0], eigenvalues.maxCoeff());
}

}  // namespace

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
