#include "problems/linear_model.hpp"

#include <numeric>

#include "base/text.hpp"
#include "kernels/vectors.hpp"

namespace descent {
namespace {

/// Whether only rounding tells the values apart, as with shares that add up to 1. Whole numbers
/// such as timestamps are exact, so any difference between them is real.
bool isConstantUpToRounding(const Eigen::Ref<const Vector>& values) {
  const double size = std::abs(values[0]);
  bool areWhole = size < 1 / epsilon;
  for (const double value : values) {
    if (std::abs(value - values[0]) > 32 * epsilon * size) return false;
    areWhole = areWhole && value == std::floor(value);
  }
  return !areWhole;
}

}  // namespace

double shiftedMean(const Eigen::Ref<const Vector>& values) {
  const double excess = sumAbove(values[0], values.data(), values.size());
  return values[0] + excess / static_cast<double>(values.size());
}

double subtractMean(Eigen::Ref<Vector> values, double mean) {
  addToEach(values.data(), -mean, values.size());
  if (std::abs(mean) <= 1e4 * std::abs(values[0])) return 0;
  const double remainder = shiftedMean(values);
  addToEach(values.data(), -remainder, values.size());
  return remainder;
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
    : LinearModel(ModelData{.X = settings["X"].matrix(),
                            .y = settings["y"].vector(),
                            .lambda = settings.optionalNumber("lambda"),
                            .intercept = settings.boolean("intercept"),
                            .standardize = settings.boolean("standardize"),
                            .summed = settings.choice("reduction") == "sum"}) {
  if (y_.size() != rows()) {
    settings["y"].refuse("must have " + counted(rows(), "number") +
                         ", one for each row of X, but has " + std::to_string(y_.size()));
  }
  for (Index j = 0; j < columns(); ++j) {
    if (!std::isfinite(squaredNorms_[j])) {
      settings["X"].refuse("has numbers too large to square in column " + std::to_string(j) +
                           ". Rescale it, or set standardize");
    }
  }
}

LinearModel::LinearModel(ModelData data)
    : X_(std::move(data.X)),
      y_(std::move(data.y)),
      hasIntercept_(data.intercept),
      standardize_(data.standardize),
      summed_(data.summed),
      lambda_(data.lambda),
      lossScale_(summed_ ? 1 : 1 / static_cast<double>(rows())),
      means_(Vector::Zero(columns())),
      shifts_(Vector::Zero(columns())),
      remainders_(Vector::Zero(columns())),
      scales_(Vector::Ones(columns())),
      squaredNorms_(columns()) {
  for (Index j = 0; j < columns(); ++j) {
    auto column = X_.col(j);
    // Centring would leave only the rounding, for a huge weight to fit.
    if (isConstantUpToRounding(column)) column.setConstant(shiftedMean(column));
    const double mean = shiftedMean(column);
    if (standardize_) {
      Vector deviations = column;
      subtractMean(deviations, mean);
      const double spread = lengthOf(deviations) / std::sqrt(static_cast<double>(rows()));
      if (spread > 0) scales_[j] = spread;
    }
    if (hasIntercept_) {  // without one, centring would change the model
      remainders_[j] = subtractMean(column, mean);
      (standardize_ ? shifts_ : means_)[j] = mean;
    }
    if (standardize_) column /= scales_[j];
    squaredNorms_[j] = dot(column.data(), column.data(), rows());
  }
}

ModelData LinearModel::data() const {
  std::vector<Index> all(rows());
  std::iota(all.begin(), all.end(), 0);
  return dataOf(all);
}

ModelData LinearModel::dataOf(const std::vector<Index>& chosen) const {
  const auto count = static_cast<Index>(chosen.size());
  ModelData data{
      Matrix(count, columns()), Vector(count), lambda_, hasIntercept_, standardize_, summed_};
  for (Index i = 0; i < count; ++i) data.y[i] = y_[chosen[i]];
  for (Index j = 0; j < columns(); ++j) {
    const double mean = means_[j] + shifts_[j];
    for (Index i = 0; i < count; ++i) {
      data.X(i, j) = mean + (remainders_[j] + scales_[j] * X_(chosen[i], j));
    }
  }
  return data;
}

Vector LinearModel::predict(const Vector& x, const Matrix& rows) const {
  const Vector products = rows * weightsInDataUnits(x);
  return products.array() + interceptInDataUnits(x);
}

Vector LinearModel::weightsInDataUnits(const Vector& x) const {
  return standardize_ ? Vector(weightsOf(x).cwiseQuotient(scales_)) : weightsOf(x);
}

double LinearModel::interceptInDataUnits(const Vector& x) const {
  return interceptOf(x) - dot(weightsInDataUnits(x), shifts_);
}

void LinearModel::extend(Path& path, double lambda, const Vector& x) const {
  path.lambdas.push_back(lambda);
  path.weights.push_back(weightsInDataUnits(x));
  path.intercepts.push_back(interceptInDataUnits(x));
}

}  // namespace descent
