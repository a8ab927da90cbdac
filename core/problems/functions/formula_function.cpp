#include "problems/functions/formula_function.hpp"

#include "base/linear_algebra.hpp"
#include "base/text.hpp"
#include "formula/sweep.hpp"
#include "problems/entry.hpp"
#include "problems/rates.hpp"

namespace descent {
namespace {

void checkVariablesFit(const formula::Reading& reading, Index dimension) {
  const formula::Variable& last = reading.variables.back();
  const auto needed = static_cast<Index>(reading.variables.size());
  if (needed <= dimension) return;
  const std::string hint = last.name.back() == ']'   ? "; square brackets count from 0"
                           : last.name.back() == ')' ? "; for a product, write *"
                           : last.name == "x2"       ? "; for a square, write x^2"
                                                     : "";
  throw formula::Error(last.place.value_or(formula::Span{}),
                       "has the variable " + inQuotes(last.name),
                       "That needs a start or point of " + counted(needed, "number") +
                           ", but it has " + std::to_string(dimension) + hint);
}

}  // namespace

FormulaFunction::FormulaFunction(const Field& text, std::optional<Index> dimension) {
  if (!text.isText()) text.expected(R"(text such as "x^2 + y^2")");
  if (dimension > formula::mostVariables) {
    text.refuse("may have at most " + counted(formula::mostVariables, "variable") +
                ", but the start or point has " + counted(*dimension, "number"));
  }
  try {
    reading_ = formula::read(formula::Source(text.text()));
    const Index n = dimension.value_or(reading_.variables.size());
    checkVariablesFit(reading_, n);
    tape_ = formula::compile(reading_, n, n);
  } catch (const formula::Error& error) {
    text.refuse(error.what());
  }
}

double FormulaFunction::value(const Vector& x) const {
  return formula::Sweep(tape_).forward(x);
}

Vector FormulaFunction::gradient(const Vector& x) const {
  formula::Sweep sweep(tape_);
  sweep.forward(x);
  return sweep.backward();
}

Matrix FormulaFunction::hessian(const Vector& x) const {
  formula::Sweep sweep(tape_);
  sweep.forward(x);
  sweep.backward();
  return sweep.hessian();
}

std::optional<Complex> FormulaFunction::complexValue(const ComplexVector& x) const {
  return formula::evaluate(tape_, x);
}

void FormulaFunction::sampleLine(const Vector& origin, const Vector& step,
                                 std::span<double> values) const {
  formula::evaluateLine(tape_, origin, step, values);
}

void FormulaFunction::writeFacts(Writer& out) const {
  constexpr Index largestCheapSpectrum = 200;
  out.field("quadratic", isQuadratic());
  if (!isQuadratic() || dimension() > largestCheapSpectrum) return;

  const Vector zero = Vector::Zero(dimension());
  const Matrix H = hessian(zero);
  if (!H.allFinite()) return;
  const Vector curvatures = spectrum(H).values;
  const double m = curvatures.minCoeff();
  const double L = curvatures.maxCoeff();
  if (m <= 1e-12 * L) return;
  const Vector minimizer = solveLeastSquares(H, -gradient(zero));
  out.field("minimizer", minimizer);
  out.field("minimum", value(minimizer));
  writeCurvatureFacts(out, m, L);
}

ProblemEntry formulaEntry() {
  return {.key = "formula",
          .name = "",
          .label = "Typed function",
          .options = {},
          .make = [](const Settings& settings,
                     std::optional<Index> dimension) -> std::unique_ptr<Problem> {
            return std::make_unique<FormulaFunction>(settings["formula"], dimension);
          }};
}

}  // namespace descent
