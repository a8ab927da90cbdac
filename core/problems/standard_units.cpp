#include "problems/standard_units.hpp"

#include "kernels/vectors.hpp"

namespace descent {

StandardUnits::StandardUnits(const LinearModel& model) : spreads_(model.columns()) {
  if (model.hasIntercept()) means_ = model.means();
  // The penalty counts as spread, or it would be far too stiff for a column of small numbers.
  const auto n = static_cast<double>(model.rows());
  const double stiffness =
      model.penaltyCurvature() / (n * model.lossScale() * model.caseCurvatureBound());
  for (Index j = 0; j < model.columns(); ++j) {
    const double spread = std::sqrt(model.squaredNorms()[j] / n + stiffness);
    spreads_[j] = 0 < spread && spread < infinity ? spread : 1;
  }
}

StandardUnits StandardUnits::toStartFrom(const Problem& problem, const Box& box) {
  const auto* model = dynamic_cast<const LinearModel*>(&problem);
  if (model == nullptr || model->isStandardized()) return {};
  StandardUnits units(*model);
  const Index p = model->columns();
  if (model->hasIntercept() && (box.lower[p] > -infinity || box.upper[p] < infinity)) {
    // Centring would mix the weights into the intercept's bound, so the means count as spread.
    for (Index j = 0; j < p; ++j)
      units.spreads_[j] = std::hypot(units.spreads_[j], units.means_[j]);
    units.means_.resize(0);
  }
  return units;
}

Vector StandardUnits::fromModel(Vector x) const {
  const Index p = spreads_.size();
  if (means_.size() > 0) x[p] += means_.dot(x.head(p));
  return stretch(std::move(x));
}

Vector StandardUnits::stretch(Vector x) const {
  x.head(spreads_.size()).array() *= spreads_.array();
  return x;
}

Vector StandardUnits::toModel(Vector z) const {
  const Index p = spreads_.size();
  z.head(p).array() /= spreads_.array();
  if (means_.size() > 0) z[p] -= means_.dot(z.head(p));
  return z;
}

Vector StandardUnits::gradient(Vector g) const {
  const Index p = spreads_.size();
  for (Index j = 0; j < means_.size(); ++j) {
    const double centred = g[j] - g[p] * means_[j];
    g[j] = std::abs(centred) <= 4 * epsilon * std::abs(g[j]) ? 0 : centred;  // rounding is no slope
  }
  g.head(p).array() /= spreads_.array();
  return g;
}

Vector StandardUnits::weigh(Vector s) const {
  const Index p = spreads_.size();
  s = fromModel(std::move(s));
  s.head(p).array() *= spreads_.array();
  if (means_.size() > 0) s.head(p) += s[p] * means_;
  return s;
}

Matrix StandardUnits::rescaling(Index dimension) const {
  Matrix M = Matrix::Identity(dimension, dimension);
  for (Index j = 0; spreads_.size() > 0 && j < dimension; ++j) M.col(j) = rescale(M.col(j));
  return M;
}

double StandardUnits::steepness(const Vector& g) const {
  return spreads_.size() > 0 ? lengthOf(gradient(g)) : lengthOf(g);
}

Vector StandardUnits::squaredLengths(const LinearModel& model) const {
  Vector lengths = Vector::Constant(model.rows(), model.hasIntercept() ? 1 : 0);
  for (Index j = 0; j < spreads_.size(); ++j) {
    lengths += (model.X().col(j) / spreads_[j]).cwiseAbs2();
  }
  return lengths;
}

}  // namespace descent
