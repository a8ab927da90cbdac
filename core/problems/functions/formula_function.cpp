#include "problems/functions/formula_function.hpp"

#include <descent/spec_error.hpp>

#include "base/linear_algebra.hpp"
#include "base/text.hpp"
#include "formula/interpretation.hpp"
#include "formula/sweep.hpp"
#include "problems/entry.hpp"
#include "problems/rates.hpp"

namespace descent {
namespace {

/// A plot runs each operation over many points at once, which beats running it over a short vector.
constexpr int mostUnrolledTerms = 1000;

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
  try {
    reading_ = formula::read(formula::Source(text.text()));
    const int most = reading_.onVector ? formula::longestVector : formula::mostVariables;
    if (dimension > most) {
      text.refuse("may have at most " + counted(most, "variable") +
                  (reading_.onVector ? "" : " unless it is written on a vector, as sum(x^2) is") +
                  ", but the start or point has " + counted(*dimension, "number"));
    }
    const Index n = dimension ? *dimension : formula::interpret(reading_).dimension;
    checkVariablesFit(reading_, n);
    tape_ = formula::compile(reading_, n, n);
    if (tape_.hasArrays && tape_.terms <= mostUnrolledTerms) unrolled_ = formula::unrolled(tape_);
  } catch (const formula::Error& error) {
    text.refuse(error.what());
  }
}

std::string FormulaFunction::variableName(Index i) const {
  const auto& variables = reading_.variables;
  const bool isNamed =
      !reading_.onVector && i < static_cast<Index>(variables.size()) && !variables[i].name.empty();
  return isNamed ? variables[i].name : Problem::variableName(i);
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

Vector FormulaFunction::hessianTimes(const Vector& x, const Vector& v) const {
  formula::Sweep sweep(tape_);
  sweep.forward(x);
  sweep.backward();
  return sweep.hessianTimes(v);
}

// Variables that lie further apart than the bandwidth do not meet in the Hessian, so one product
// gives all their diagonal entries (Curtis, Powell and Reid, 1974).
Vector FormulaFunction::hessianDiagonal(const Vector& x) const {
  constexpr double mostTermsSwept = 1e9;
  const Index stride = formula::hessianBandwidth(tape_) + 1;
  if (static_cast<double>(stride) * tape_.terms > mostTermsSwept) {
    throw SpecError(
        "problem.formula couples too many variables for the Hessian's diagonal to be found. Use a "
        "method that does without it, such as l-bfgs, or newton-cg with no preconditioner.");
  }
  formula::Sweep sweep(tape_);
  sweep.forward(x);
  sweep.backward();
  Vector diagonal(x.size());
  for (Index first = 0; first < stride; ++first) {
    Vector probe = Vector::Zero(x.size());
    for (Index i = first; i < x.size(); i += stride) probe[i] = 1;
    const Vector product = sweep.hessianTimes(probe);
    for (Index i = first; i < x.size(); i += stride) diagonal[i] = product[i];
  }
  return diagonal;
}

std::optional<Complex> FormulaFunction::complexValue(const ComplexVector& x) const {
  return formula::evaluate(tape_, x);
}

void FormulaFunction::sampleLine(const Vector& origin, const Vector& step,
                                 std::span<double> values) const {
  formula::evaluateLine(smallTape(), origin, step, values);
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
