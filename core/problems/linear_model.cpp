#include "problems/linear_model.hpp"

#include "base/text.hpp"

namespace descent {

double carefulMean(const Eigen::Ref<const Vector>& values) {
  return values[0] + (values.array() - values[0]).mean();
}

Options LinearModel::options() {
  return {
      Option::data("X", "Predictors, a row for each case"),
      Option::data("y", "Responses"),
      Option::number("lambda", "Penalty $λ$", Range::atLeast(0)).logSlider(1e-3, 100),
      Option::boolean("intercept", "Fit an intercept", true),
      Option::boolean("standardize", "Standardize the columns", false),
      Option::choice("reduction", "Combine the losses by", {"mean", "sum"}),
  };
}

LinearModel::LinearModel(const Settings& settings)
    : X_(settings["X"].matrix()),
      y_(settings["y"].vector()),
      hasIntercept_(settings.boolean("intercept")),
      lambda_(settings.optionalNumber("lambda")),
      lossScale_(settings.choice("reduction") == "sum" ? 1 : 1 / static_cast<double>(rows())),
      means_(Vector::Zero(columns())),
      shifts_(Vector::Zero(columns())),
      scales_(Vector::Ones(columns())) {
  if (y_.size() != rows()) {
    settings["y"].refuse("must have " + counted(rows(), "number") +
                         ", one for each row of X, but has " + std::to_string(y_.size()));
  }

  const bool standardize = settings.boolean("standardize");
  for (Index j = 0; j < columns(); ++j) {
    auto column = X_.col(j);
    const double mean = carefulMean(column);
    if (standardize) {
      const Vector deviations = column.array() - mean;
      const double spread = deviations.stableNorm() / std::sqrt(static_cast<double>(rows()));
      if (spread > 0) scales_[j] = spread;
    }
    if (hasIntercept_) {  // without one, centring would change the model
      column.array() -= mean;
      (standardize ? shifts_ : means_)[j] = mean;
    }
    column /= scales_[j];
    if (!std::isfinite(column.squaredNorm())) {
      settings["X"].refuse("has numbers too large to square in column " + std::to_string(j) +
                           ". Rescale it, or set standardize");
    }
  }
}

Vector LinearModel::weightsInDataUnits(const Vector& x) const {
  return weightsOf(x).cwiseQuotient(scales_);
}

double LinearModel::interceptInDataUnits(const Vector& x) const {
  return interceptOf(x) - weightsInDataUnits(x).dot(shifts_);
}

void LinearModel::writeSolution(const Vector& x, Writer& out) const {
  out.field("weights", weightsInDataUnits(x));
  out.field("intercept", interceptInDataUnits(x));
}

void LinearModel::extend(Path& path, double lambda, const Vector& x) const {
  path.lambdas.push_back(lambda);
  path.weights.push_back(weightsInDataUnits(x));
  path.intercepts.push_back(interceptInDataUnits(x));
}

}  // namespace descent
