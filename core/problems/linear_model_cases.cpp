// A linear model as a sum over its cases.

#include "problems/linear_model.hpp"

namespace descent {

Vector LinearModel::predictions(const Vector& x) const {
  const Vector w = weightsOf(x);
  Vector values = X_ * w;
  values.array() += w.dot(means_) + interceptOf(x);
  return values;
}

double LinearModel::lossOf(const Vector& predictions) const {
  // Kahan's summation: near a minimum, line searches compare sums that differ in the last digits.
  double sum = 0;
  double lost = 0;
  for (Index i = 0; i < rows(); ++i) {
    const double term = caseLoss(i, predictions[i]) - lost;
    const double next = sum + term;
    lost = std::isfinite(next) ? (next - sum) - term : 0;
    sum = next;
  }
  return lossScale_ * sum;
}

Vector LinearModel::slopesOf(Vector predictions) const {
  for (Index i = 0; i < rows(); ++i) predictions[i] = caseSlope(i, predictions[i]);
  return predictions;
}

Vector LinearModel::sumOfRows(const Vector& shares) const {
  const double total = shares.sum();
  Vector sum = Vector::Constant(dimension(), total);
  sum.head(columns()) = total * means_ + X_.transpose() * shares;
  return sum;
}

Matrix LinearModel::hessianWith(const Vector& caseCurvatures) const {
  Matrix A = Matrix::Ones(rows(), dimension());
  A.leftCols(columns()) = X_.rowwise() + means_.transpose();
  A.array().colwise() *= (lossScale_ * caseCurvatures).array().sqrt();
  Matrix H = A.transpose() * A;
  H.diagonal().head(columns()).array() += penaltyCurvature();
  return H;
}

Vector LinearModel::batchGradient(const Vector& x, Batch batch) const {
  const Vector w = weightsOf(x);
  const double offset = w.dot(means_) + interceptOf(x);
  const double share = lossScale_ * static_cast<double>(rows()) / static_cast<double>(batch.size());
  Vector g(dimension());
  g.head(columns()) = penaltyGradient(w);
  double total = 0;
  for (const Index i : batch) {
    const double slope = share * caseSlope(i, X_.row(i).dot(w) + offset);
    g.head(columns()) += slope * X_.row(i).transpose();
    total += slope;
  }
  g.head(columns()) += total * means_;
  if (hasIntercept_) g[columns()] = total;
  return g;
}

}  // namespace descent
