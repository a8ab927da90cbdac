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

Vector readColumn(const Field& column, Index rows, std::string_view like) {
  Vector values = column.vector();
  if (values.size() != rows) {
    column.refuse("must have " + counted(rows, "number") + " like " + std::string(like) +
                  ", but has " + std::to_string(values.size()));
  }
  return values;
}

Vector readSigma(const Field& field, Index rows) {
  if (!field.given() || field.isNull()) return Vector::Ones(rows);
  Vector sigma = readColumn(field, rows, "y");
  for (Index i = 0; i < rows; ++i) {
    if (sigma[i] > 0) continue;
    field.refuse("must hold standard deviations above 0, but has " + show(sigma[i]) + " in row " +
                 std::to_string(i + 1));
  }
  return sigma;
}

Matrix readPredictors(const Field& data, const std::vector<std::string>& names, Index rows,
                      std::string_view like) {
  // Measured first, since many short columns beside a long one imply a huge matrix.
  for (const std::string& name : names) readColumn(data[name], rows, like);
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
  parameters_.assign(names.begin(), names.end() - static_cast<Index>(predictors_.size()));
  y_ = settings["y"].vector();
  checkJacobianFits(settings["y"], y_.size(), static_cast<Index>(parameters_.size()));
  sigma_ = readSigma(settings["sigma"], y_.size());
  if (settings.given("rowNumbers"))
    rowNumbers_ = readColumn(settings["rowNumbers"], y_.size(), "y");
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

Vector Curve::residuals(const Vector& x) const {
  return (predictions(x, data_) - y_).cwiseQuotient(sigma_);
}

ComplexVector Curve::complexResiduals(const ComplexVector& x) const {
  ComplexVector inputs(tape_.inputs);
  inputs.head(x.size()) = x;
  ComplexVector r(y_.size());
  for (Index i = 0; i < y_.size(); ++i) {
    for (Index j = 0; j < data_.cols(); ++j) inputs[x.size() + j] = data_(i, j);
    r[i] = (formula::evaluate(tape_, inputs) - y_[i]) / sigma_[i];
  }
  return r;
}

Linearization Curve::linearize(const Vector& x) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Linearization local{Vector(y_.size()), Matrix(y_.size(), x.size())};
  for (Index i = 0; i < y_.size(); ++i) {
    fillInputs(x, data_, i, inputs);
    local.r[i] = residual(sweep.forward(inputs), i);
    local.J.row(i) = sweep.backward() / sigma_[i];
  }
  return local;
}

Vector Curve::batchGradient(const Vector& x, Batch batch) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Vector sum = Vector::Zero(x.size());
  for (const Index i : batch) {
    fillInputs(x, data_, i, inputs);
    const double r = residual(sweep.forward(inputs), i);
    sum += 2 * r / sigma_[i] * sweep.backward();
  }
  return static_cast<double>(terms()) / static_cast<double>(batch.size()) * sum;
}

// Each residual is a difference of numbers as large as y/σ, and carries their rounding.
double Curve::roundingError(const Vector& r) const {
  return 8 * epsilon * r.cwiseAbs().dot(r.cwiseAbs() + y_.cwiseAbs().cwiseQuotient(sigma_));
}

// 2 Σ (∇rᵢ∇rᵢᵀ + rᵢ∇²rᵢ). Gauss-Newton keeps only the first term.
Matrix Curve::hessian(const Vector& x) const {
  formula::Sweep sweep(tape_);
  Vector inputs;
  Matrix H = Matrix::Zero(x.size(), x.size());
  for (Index i = 0; i < y_.size(); ++i) {
    fillInputs(x, data_, i, inputs);
    const double r = residual(sweep.forward(inputs), i);
    const Vector slope = sweep.backward() / sigma_[i];
    H += slope.lazyProduct(slope.transpose());
    if (r != 0) H += r / sigma_[i] * sweep.hessian();
  }
  return 2 * H;
}

std::string Curve::rowInWords(Index row) const {
  constexpr Index mostListed = 8;
  const double number = rowNumbers_.size() > 0 ? rowNumbers_[row] : static_cast<double>(row + 1);
  std::vector<std::string> values;
  for (Index j = 0; j < std::min(data_.cols(), mostListed); ++j) {
    values.push_back(predictors_[j] + " = " + show(data_(row, j), 12));
  }
  return "row " + show(number, 12) +
         (values.empty() ? "" : ", where " + listed({values.begin(), values.end()}, "and"));
}

std::string Curve::whyUndefinedAtStart(const Vector& x) const {
  const auto [r, J] = linearize(x);
  const auto blame = [this](const std::string& what, const Vector& values) {
    Index first = 0;
    while (std::isfinite(values[first])) ++first;
    const Index others = values.size() - values.array().isFinite().count() - 1;
    const std::string fault = what + " is undefined or too large to compute at the start in ";
    if (others == values.size() - 1) {
      return fault + "every row, beginning with " + rowInWords(first) + ". Start elsewhere.";
    }
    return fault + rowInWords(first) +
           (others > 0 ? ", and in " + counted(others, "other row") : "") +
           ". Start elsewhere, change the formula or leave out " +
           (others > 0 ? "those rows." : "that row.");
  };

  const Vector squares = r.cwiseAbs2();
  if (!squares.allFinite()) return blame("The curve", squares);
  for (Index j = 0; j < J.cols(); ++j) {
    const Vector slopes = J.col(j).cwiseProduct(r);
    if (!slopes.allFinite()) return blame("The curve's derivative in " + parameters_[j], slopes);
  }
  return {};
}

ProblemEntry curveEntry() {
  return {.key = "model",
          .name = "curve",
          .label = "Curve fit",
          .options = {Option::data("formula", "Formula"), Option::data("parameters", "Parameters"),
                      Option::data("data", "Predictors"), Option::data("y", "Responses"),
                      Option::data("sigma", "Standard deviations of the responses"),
                      Option::data("rowNumbers", "What messages call the rows")},
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Curve>(settings);
          }};
}

}  // namespace descent
