#include "problems/squared_loss.hpp"

namespace descent {

SquaredLossModel::SquaredLossModel(const Settings& settings)
    : LinearModel(settings),
      meanResponse_(hasIntercept() ? carefulMean(y()) : 0),
      target_(y().array() - meanResponse_) {}

Vector SquaredLossModel::withBestIntercept(const Vector& w) const {
  Vector x(dimension());
  x.head(columns()) = w;
  if (hasIntercept()) x[columns()] = bestIntercept(w);
  return x;
}

double SquaredLossModel::interceptError(const Vector& x) const {
  return interceptOf(x) - bestIntercept(weightsOf(x));
}

double SquaredLossModel::interceptLoss(const Vector& x) const {
  return lossScale() * static_cast<double>(rows()) * square(interceptError(x));
}

// Centred residuals sum to zero, so the loss splits into a part for w and a part for b.
double SquaredLossModel::loss(const Vector& x) const {
  return lossScale() * residual(weightsOf(x)).squaredNorm() + interceptLoss(x);
}

Vector SquaredLossModel::lossGradient(const Vector& x) const {
  const double alongIntercept = static_cast<double>(rows()) * interceptError(x);
  Vector g(dimension());
  g.head(columns()) = alongIntercept * means() - X().transpose() * residual(weightsOf(x));
  if (hasIntercept()) g[columns()] = alongIntercept;
  return 2 * lossScale() * g;
}

Matrix SquaredLossModel::lossHessian() const {
  Matrix H = Matrix::Zero(dimension(), dimension());
  if (hasIntercept()) {
    Vector meanRow = Vector::Ones(dimension());
    meanRow.head(columns()) = means();
    H = static_cast<double>(rows()) * meanRow * meanRow.transpose();
  }
  H.topLeftCorner(columns(), columns()) += X().transpose() * X();
  return 2 * lossScale() * H;
}

}  // namespace descent
