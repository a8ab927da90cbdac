#include "run/curvature.hpp"

namespace descent {

void ImplicitModel::writeFields(Writer& out) const {
  constexpr Index largestShown = 20;
  out.field("x", walker->x());
  out.field("f", walker->f());
  out.field("gradient", walker->gradient());
  if (diagonal != nullptr) out.field("diagonal", *diagonal);
  if (walker->x().size() > largestShown) return;
  out.field("hessian", diagonal != nullptr ? Matrix(diagonal->asDiagonal())
                                           : walker->problem().hessian(walker->x()));
}

HessianOperator::HessianOperator(Walker& walker) : walker_(walker) {
  if (!walker.problem().isMatrixFree()) matrix_ = finiteHessian(walker);
}

Vector HessianOperator::times(const Vector& v) const {
  if (matrix_) return *matrix_ * v;
  return walker_.hessianTimes(walker_.x(), v);
}

Vector HessianOperator::diagonal() const {
  if (matrix_) return matrix_->diagonal();
  return walker_.hessianDiagonalAt(walker_.x());
}

Matrix finiteHessian(Walker& walker) {
  return walker.hessianAt(walker.x()).unaryExpr([](double h) { return std::isfinite(h) ? h : 0; });
}

double typicalDistance(const Vector& x) {
  return std::max(1.0, x.lpNorm<Eigen::Infinity>());
}

double positiveCurvature(double curvature, double slope, double distance) {
  if (!std::isfinite(curvature)) curvature = 0;
  // A parabola that opens upward is believed a long way out. Any other has no bottom to aim at.
  const double reach = curvature > 0 ? 1e8 * distance : distance;
  return std::max(
      {std::abs(curvature), std::abs(slope) / reach, std::numeric_limits<double>::min()});
}

Vector positiveCurvatures(const Vector& curvatures, const Vector& slopes, const Vector& x) {
  const double distance = typicalDistance(x);
  return curvatures.binaryExpr(slopes, [distance](double curvature, double slope) {
    return positiveCurvature(curvature, slope, distance);
  });
}

}  // namespace descent
