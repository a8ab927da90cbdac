#include "problems/standardization.hpp"

#include "kernels/vectors.hpp"

namespace descent {

Standardization::Standardization(const LinearModel& model) : scales_(model.columns()) {
  if (model.hasIntercept()) means_ = model.means();
  // The penalty counts as spread, or it would be far too stiff for a column of small numbers.
  const auto n = static_cast<double>(model.rows());
  const double stiffness =
      model.penaltyCurvature() / (n * model.lossScale() * model.caseCurvatureBound());
  for (Index j = 0; j < model.columns(); ++j) {
    const double spread = std::sqrt(model.squaredNorms()[j] / n + stiffness);
    scales_[j] = 0 < spread && spread < infinity ? spread : 1;
  }
}

Standardization Standardization::ofRawColumns(const Problem& problem, const Box& box) {
  const auto* model = problem.linearModel();
  if (model == nullptr || model->isStandardized()) return {};
  Standardization units(*model);
  const Index p = model->columns();
  if (model->hasIntercept() && (box.lower[p] > -infinity || box.upper[p] < infinity)) {
    // Centring would mix the weights into the intercept's bound, so the means count as spread.
    for (Index j = 0; j < p; ++j) units.scales_[j] = std::hypot(units.scales_[j], units.means_[j]);
    units.means_.resize(0);
  }
  return units;
}

Vector Standardization::fromModel(Vector x) const {
  const Index p = scales_.size();
  if (means_.size() > 0) x[p] += means_.dot(x.head(p));
  return scale(std::move(x));
}

Vector Standardization::scale(Vector x) const {
  x.head(scales_.size()).array() *= scales_.array();
  return x;
}

Vector Standardization::toModel(Vector z) const {
  const Index p = scales_.size();
  z.head(p).array() /= scales_.array();
  if (means_.size() > 0) z[p] -= means_.dot(z.head(p));
  return z;
}

Vector Standardization::gradient(Vector g) const {
  const Index p = scales_.size();
  for (Index j = 0; j < means_.size(); ++j) {
    const double centred = g[j] - g[p] * means_[j];
    g[j] = std::abs(centred) <= 4 * epsilon * std::abs(g[j]) ? 0 : centred;  // rounding is no slope
  }
  g.head(p).array() /= scales_.array();
  return g;
}

Vector Standardization::inverseRescale(Vector s) const {
  const Index p = scales_.size();
  s = fromModel(std::move(s));
  s.head(p).array() *= scales_.array();
  if (means_.size() > 0) s.head(p) += s[p] * means_;
  return s;
}

Matrix Standardization::rescaling(Index dimension) const {
  Matrix M = Matrix::Identity(dimension, dimension);
  for (Index j = 0; scales_.size() > 0 && j < dimension; ++j) M.col(j) = rescale(M.col(j));
  return M;
}

double Standardization::gradientNorm(const Vector& g) const {
  return scales_.size() > 0 ? lengthOf(gradient(g)) : lengthOf(g);
}

Vector Standardization::squaredLengths(const LinearModel& model) const {
  Vector lengths = Vector::Constant(model.rows(), model.hasIntercept() ? 1 : 0);
  for (Index j = 0; j < scales_.size(); ++j) {
    lengths += (model.X().col(j) / scales_[j]).cwiseAbs2();
  }
  return lengths;
}

}  // namespace descent
