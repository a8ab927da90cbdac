// A linear model as a sum over its cases.

#include "base/kahan_sum.hpp"
#include "kernels/columns.hpp"
#include "kernels/vectors.hpp"
#include "problems/linear_model.hpp"

namespace descent {

Vector LinearModel::predictions(const Vector& x) const {
  const Vector w = weightsOf(x);
  Vector values = Columns(X_).times(w.data());
  addToEach(values.data(), w.dot(means_) + interceptOf(x), rows());
  return values;
}

double LinearModel::lossOf(const Vector& predictions) const {
  KahanSum sum;
  for (Index i = 0; i < rows(); ++i) sum.add(caseLoss(i, predictions[i]));
  return lossScale_ * sum.total();
}

CaseTerms LinearModel::termsOf(const Vector& predictions) const {
  return {lossOf(predictions), slopesOf(predictions),
          Vector::Constant(rows(), caseCurvatureBound())};
}

Vector LinearModel::slopesOf(Vector predictions) const {
  for (Index i = 0; i < rows(); ++i) predictions[i] = caseSlope(i, predictions[i]);
  return predictions;
}

Vector LinearModel::sumOfRows(const Vector& shares) const {
  const double total = sumAbove(0, shares.data(), rows());
  Vector sum = Vector::Constant(dimension(), total);
  sum.head(columns()) = total * means_ + Columns(X_).dots(shares.data());
  return sum;
}

// H = AᵀA for the rows (xᵢ, 1) times √curvature. A is built in slices, to spare a copy of the data.
Matrix LinearModel::hessianWith(const Vector& caseCurvatures) const {
  const Vector roots = (lossScale_ * caseCurvatures).cwiseSqrt();
  Matrix H = Matrix::Zero(dimension(), dimension());
  Matrix A(std::min<Index>(rows(), 360), dimension());
  for (Index first = 0; first < rows(); first += A.rows()) {
    const Index count = std::min(A.rows(), rows() - first);
    const auto shares = roots.segment(first, count).array();
    for (Index j = 0; j < columns(); ++j) {
      A.col(j).head(count) = shares * (X_.col(j).segment(first, count).array() + means_[j]);
    }
    if (hasIntercept_) A.col(columns()).head(count) = shares;
    Columns(A).corner(count, dimension()).addGram(1, H);
  }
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
