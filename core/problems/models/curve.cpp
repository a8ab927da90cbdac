#include "problems/models/curve.hpp"

#include <set>

#include "base/text.hpp"
#include "formula/sweep.hpp"
#include "problems/entry.hpp"

namespace descent {
namespace {

/// The parameters' names and then the predictors'. A predictor that no formula could spell is
/// allowed, since a table may hold more columns than the curve uses.
std::vector<std::string> readCurveNames(const Field& parameters, const Field& data) {
  const std::vector<Field> items = parameters.items();
  if (items.empty() || items.size() > formula::mostVariables) {
    parameters.refuse("must list from 1 to " + counted(formula::mostVariables, "name") +
                      ", but lists " + std::to_string(items.size()));
  }
  std::vector<std::string> names;
  std::set<std::string> spellings;
  const auto add = [&](const Field& field, const std::string& name) {
    const auto word = formula::spelling(name);
    if (word && !spellings.insert(*word).second) {
      field.refuse("repeats the name " + inQuotes(name) +
                   ". Give each parameter and predictor its own");
    }
    names.push_back(name);
    return word.has_value();
  };
  for (const Field& item : items) {
    if (!add(item, item.text())) item.expected("a name of letters and digits, such as \"b1\"");
  }
  for (const std::string& key : data.keys()) add(data[key], key);
  return names;
}

Matrix readPredictors(const Field& data, const std::vector<std::string>& names, Index rows,
                      std::string_view like) {
  // Measured first, since many short columns beside a long one imply a huge matrix.
  for (const std::string& name : names) {
    const Index length = data[name].vector().size();
    if (length != rows) {
      data[name].refuse("must have " + counted(rows, "number") + " like " + std::string(like) +
                        ", but has " + std::to_string(length));
    }
  }
  Matrix columns(rows, static_cast<Index>(names.size()));
  for (Index j = 0; j < columns.cols(); ++j) columns.col(j) = data[names[j]].vector();
  return columns;
}

void checkJacobianFits(const Field& y, Index rows, Index parameters) {
  constexpr Index largestJacobian = 50'000'000;
  if (rows <= largestJacobian / parameters) return;
  y.refuse("has " + counted(rows, "number") + " for " + counted(parameters, "parameter") +
           ", but rows times parameters may be at most 50 million");
}

}  // namespace

Curve::Curve(const Settings& settings) {
  const Field text = settings["formula"];
  const Field data = settings["data"];
  if (!text.isText()) text.expected(R"x(text such as "a*exp(b*x)")x");
  if (!data.isObject()) data.expected(R"(an object such as {"x": [0, 1, 2]})");
  const std::vector<std::string> names = readCurveNames(settings["parameters"], data);
  predictors_ = data.keys();
  y_ = settings["y"].vector();
  checkJacobianFits(settings["y"], y_.size(),
                    static_cast<Index>(names.size() - predictors_.size()));
  data_ = readPredictors(data, predictors_, y_.size(), "y");
  try {
    const auto inputs = static_cast<Index>(names.size());
    tape_ = formula::compile(formula::read(formula::Source(text.text()), names), inputs,
                             inputs - data_.cols());
  } catch (const formula::Error& error) {
    text.refuse(error.what());
  }
}

void Curve::fillInputs(const Vector& x, const Matrix& data, Index row, Vector& inputs) const {
  inputs.resize(tape_.inputs);
  for (Index j = 0; j < x.size(); ++j) inputs[j] = x[j];
  for (Index j = 0; j < data.cols(); ++j) inputs[x.size() + j] = data(row, j);
}

Vector Curve::predictions(const Vector& x, const Matrix& data) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Vector values(data.rows());
  for (Index i = 0; i < data.rows(); ++i) {
    fillInputs(x, data, i, inputs);
    values[i] = sweep.forward(inputs);
  }
  return values;
}

Vector Curve::predictions(const Vector& x, const Field& data) const {
  if (!data.given() || predictors_.empty()) return predictions(x, data_);
  data.allowOnly({predictors_.begin(), predictors_.end()});
  const Index rows = data[predictors_[0]].vector().size();
  return predictions(x, readPredictors(data, predictors_, rows, predictors_[0]));
}

ComplexVector Curve::complexResiduals(const ComplexVector& x) const {
  ComplexVector inputs(tape_.inputs);
  inputs.head(x.size()) = x;
  ComplexVector r(y_.size());
  for (Index i = 0; i < y_.size(); ++i) {
    for (Index j = 0; j < data_.cols(); ++j) inputs[x.size() + j] = data_(i, j);
    r[i] = formula::evaluate(tape_, inputs) - y_[i];
  }
  return r;
}

Linearization Curve::linearize(const Vector& x) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Linearization local{Vector(y_.size()), Matrix(y_.size(), x.size())};
  for (Index i = 0; i < y_.size(); ++i) {
    fillInputs(x, data_, i, inputs);
    local.r[i] = sweep.forward(inputs) - y_[i];
    local.J.row(i) = sweep.backward();
  }
  return local;
}

Vector Curve::batchGradient(const Vector& x, Batch batch) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Vector sum = Vector::Zero(x.size());
  for (const Index i : batch) {
    fillInputs(x, data_, i, inputs);
    const double r = sweep.forward(inputs) - y_[i];
    sum += 2 * r * sweep.backward();
  }
  return static_cast<double>(terms()) / static_cast<double>(batch.size()) * sum;
}

// Each residual is a difference of numbers as large as y, and carries their rounding.
double Curve::roundingError(const Vector& r) const {
  return 8 * epsilon * r.cwiseAbs().dot(r.cwiseAbs() + y_.cwiseAbs());
}

// 2 Σ (∇rᵢ∇rᵢᵀ + rᵢ∇²rᵢ). Gauss-Newton keeps only the first term.
Matrix Curve::hessian(const Vector& x) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Matrix H = Matrix::Zero(x.size(), x.size());
  for (Index i = 0; i < y_.size(); ++i) {
    fillInputs(x, data_, i, inputs);
    const double r = sweep.forward(inputs) - y_[i];
    const Vector slope = sweep.backward();
    H += slope.lazyProduct(slope.transpose());
    if (r != 0) H += r * sweep.hessian();
  }
  return 2 * H;
}

ProblemEntry curveEntry() {
  return {.key = "model",
          .name = "curve",
          .label = "Curve fit",
          .options = {Option::data("formula", "Formula"), Option::data("parameters", "Parameters"),
                      Option::data("data", "Predictors"), Option::data("y", "Responses")},
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Curve>(settings);
          }};
}

}  // namespace descent
