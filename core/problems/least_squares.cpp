#include "problems/least_squares.hpp"

#include "base/linear_algebra.hpp"
#include "kernels/columns.hpp"
#include "kernels/vectors.hpp"

namespace descent {

Vector LeastSquares::centredResponses() const {
  Vector values = y();
  if (hasIntercept()) subtractMean(values, meanResponse_);
  return values;
}

Vector LeastSquares::residual(const Vector& w) const {
  return difference(target_, Columns(X()).times(w.data()));
}

Vector LeastSquares::correlations(const Vector& residual) const {
  return multiple(2 * lossScale(), Columns(X()).dots(residual.data()));
}

Vector LeastSquares::withBestIntercept(const Vector& w) const {
  Vector x(dimension());
  x.head(columns()) = w;
  if (hasIntercept()) x[columns()] = bestIntercept(w);
  return x;
}

double LeastSquares::interceptError(const Vector& x) const {
  return interceptOf(x) - bestIntercept(weightsOf(x));
}

double LeastSquares::interceptLoss(const Vector& x) const {
  return lossScale() * static_cast<double>(rows()) * square(interceptError(x));
}

// Centred residuals sum to zero, so the loss splits into a part for w and a part for b.
double LeastSquares::loss(const Vector& x) const {
  return lossScale() * residual(weightsOf(x)).squaredNorm() + interceptLoss(x);
}

double LeastSquares::leastLoss() const {
  // A column that repeats another in other units differs from it by rounding, which is no signal.
  constexpr double negligible = 1e-10;
  if (!leastLoss_) {
    leastLoss_ = lossScale() * residual(solveLeastSquares(X(), target_, negligible)).squaredNorm();
  }
  return *leastLoss_;
}

double LeastSquares::relativeGap(double gap) const {
  return gap <= 0 ? 0 : gap / lossAtZero_;
}

Vector LeastSquares::lossGradient(const Vector& x) const {
  const double alongIntercept = static_cast<double>(rows()) * interceptError(x);
  Vector g(dimension());
  g.head(columns()) = alongIntercept * means() - Columns(X()).dots(residual(weightsOf(x)).data());
  if (hasIntercept()) g[columns()] = alongIntercept;
  return 2 * lossScale() * g;
}

Matrix LeastSquares::lossHessian() const {
  Matrix H = Matrix::Zero(dimension(), dimension());
  if (hasIntercept()) {
    Vector meanRow = Vector::Ones(dimension());
    meanRow.head(columns()) = means();
    H = static_cast<double>(rows()) * meanRow * meanRow.transpose();
  }
  Columns(X()).addGram(1, H);
  return 2 * lossScale() * H;
}

// Xᵀ(Xv) costs O(nd), where XᵀX alone would cost O(nd²).
Vector LeastSquares::lossHessianTimes(const Vector& v) const {
  const Vector w = weightsOf(v);
  const double alongIntercept = static_cast<double>(rows()) * (w.dot(means()) + interceptOf(v));
  const Vector predictions = Columns(X()).times(w.data());
  Vector product(dimension());
  product.head(columns()) = alongIntercept * means() + Columns(X()).dots(predictions.data());
  if (hasIntercept()) product[columns()] = alongIntercept;
  return 2 * lossScale() * product;
}

Vector LeastSquares::lossHessianDiagonal() const {
  const auto n = static_cast<double>(rows());
  Vector diagonal = Vector::Constant(dimension(), n);
  for (Index j = 0; j < columns(); ++j) {
    diagonal[j] = squaredNorms()[j] + n * square(means()[j]);
  }
  return 2 * lossScale() * diagonal;
}

}  // namespace descent
