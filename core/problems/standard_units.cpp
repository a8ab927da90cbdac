#include "problems/standard_units.hpp"

namespace descent {

StandardUnits::StandardUnits(const LinearModel& model) : spreads_(model.columns()) {
  if (model.hasIntercept()) means_ = model.means();
  // The penalty counts as spread, or it would be far too stiff for a column of small numbers.
  const auto n = static_cast<double>(model.rows());
  const double stiffness =
      model.penaltyCurvature() / (n * model.lossScale() * model.caseCurvatureBound());
  for (Index j = 0; j < model.columns(); ++j) {
    const double spread = std::sqrt(model.X().col(j).squaredNorm() / n + stiffness);
    spreads_[j] = 0 < spread && spread < infinity ? spread : 1;
  }
}

Vector StandardUnits::fromModel(Vector x) const {
  const Index p = spreads_.size();
  if (means_.size() > 0) x[p] += means_.dot(x.head(p));
  x.head(p).array() *= spreads_.array();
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

Vector StandardUnits::squaredLengths(const LinearModel& model) const {
  Vector lengths = Vector::Constant(model.rows(), model.hasIntercept() ? 1 : 0);
  for (Index j = 0; j < spreads_.size(); ++j) {
    lengths += (model.X().col(j) / spreads_[j]).cwiseAbs2();
  }
  return lengths;
}

}  // namespace descent
