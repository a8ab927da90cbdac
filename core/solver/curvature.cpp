#include "solver/curvature.hpp"

namespace descent {

std::optional<Matrix> ImplicitModel::hessian() const {
  constexpr Index largestShown = 20;
  if (state->x().size() > largestShown) return std::nullopt;
  if (diagonal != nullptr) return Matrix(diagonal->asDiagonal());
  if (state->problem().isUserDefined()) return std::nullopt;
  return state->problem().hessian(state->x());
}

HessianOperator::HessianOperator(SolverState& state) : state_(state) {
  if (!state.problem().hasHessianProduct()) matrix_ = finiteHessian(state);
}

Vector HessianOperator::times(const Vector& v) const {
  if (matrix_) return *matrix_ * v;
  return state_.hessianTimes(state_.x(), v);
}

Vector HessianOperator::diagonal() const {
  if (matrix_) return matrix_->diagonal();
  return state_.hessianDiagonalAt(state_.x());
}

Matrix finiteHessian(SolverState& state) {
  return state.hessianAt(state.x()).unaryExpr([](double h) { return std::isfinite(h) ? h : 0; });
}

std::optional<Vector> definedGradientAt(SolverState& state, const Vector& x) {
  if (x == state.x()) return state.gradient();
  Vector gradient = state.gradientAt(x);
  if (!gradient.allFinite()) return std::nullopt;
  return gradient;
}

double typicalDistance(const Vector& x) {
  return std::max(1.0, x.lpNorm<Eigen::Infinity>());
}

double positiveCurvature(double curvature, double slope, double distance,
                         NegativeCurvatureStep step) {
  if (!std::isfinite(curvature)) curvature = 0;
  const bool capped = curvature <= 0 && step == NegativeCurvatureStep::capped;
  const double reach = capped ? distance : 1e8 * distance;
  return std::max(
      {std::abs(curvature), std::abs(slope) / reach, std::numeric_limits<double>::min()});
}

Vector positiveCurvatures(const Vector& curvatures, const Vector& slopes, const Vector& x,
                          NegativeCurvatureStep step) {
  const double distance = typicalDistance(x);
  return curvatures.binaryExpr(slopes, [=](double curvature, double slope) {
    return positiveCurvature(curvature, slope, distance, step);
  });
}

}  // namespace descent
