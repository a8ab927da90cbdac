#include "catalogue/queries.hpp"

#include <array>
#include <stdexcept>

#include "base/inverse.hpp"
#include "catalogue/basins.hpp"
#include "catalogue/case_queries.hpp"
#include "catalogue/catalogue.hpp"
#include "catalogue/derivatives.hpp"
#include "catalogue/formula_queries.hpp"
#include "catalogue/read.hpp"
#include "catalogue/solver.hpp"
#include "catalogue/synthetic_data.hpp"

namespace descent {
namespace {

constexpr Index mostSamples = 4096;

Vector readDirection(const Field& field, const Vector& x) {
  Vector direction = field.vector();
  if (direction.size() != x.size()) field.refuse("must be as long as x");
  return direction;
}

/// `{problem, x}` gives what theory knows about the problem, and the methods that fit it.
void answerFacts(const Field& request, Writer& out) {
  const auto [problem, x, box] = readProblem(request["problem"], request["x"]);
  out.beginObject();
  out.field("dimension", problem->dimension());
  out.field("methods", methodsThatFit(*problem, box));
  problem->writeFacts(out);
  out.end();
}

/// `{problem, x, across, columns, up?, rows?}` gives f at x + i·across + j·up, row after row.
void answerSample(const Field& request, Writer& out) {
  const ProblemInstance instance = readEvaluable(request);
  const bool plane = request["up"].given();
  const Vector across = readDirection(request["across"], instance.x);
  const Vector up = plane ? readDirection(request["up"], instance.x) : Vector::Zero(across.size());
  const Index columns = request["columns"].integer(1, mostSamples);
  const Index rows = plane ? request["rows"].integer(1, mostSamples) : 1;

  Vector values(rows * columns);
  for (Index j = 0; j < rows; ++j) {
    const Vector origin = instance.x + static_cast<double>(j) * up;
    instance.problem->sampleLine(origin, across,
                                 {values.data() + j * columns, std::size_t(columns)});
  }
  out.write(values);
}

/// `{problem, x, across, columns}` gives the slope of f along `across` at x + i·across.
void answerSlopes(const Field& request, Writer& out) {
  const ProblemInstance instance = readEvaluable(request);
  const Vector across = readDirection(request["across"], instance.x);
  Vector slopes(request["columns"].integer(1, mostSamples));
  for (Index i = 0; i < slopes.size(); ++i) {
    slopes[i] =
        instance.problem->gradient(instance.x + static_cast<double>(i) * across).dot(across);
  }
  out.write(slopes);
}

/// `{A, b}` gives the x with Ax = b, for a small square A. It is not finite if A is singular.
void answerSolve(const Field& request, Writer& out) {
  const Matrix A = request["A"].matrix();
  const Vector b = request["b"].vector();
  if (A.rows() != b.size() || A.cols() != b.size()) {
    request["A"].refuse("must be square, with a row for each number in b");
  }
  const Vector x = inverseOf(A) * b;
  out.write(x);
}

void answerCatalogue(const Field& /*request*/, Writer& out) {
  out.write(catalogue());
}

struct Query {
  std::string_view name;
  void (*answer)(const Field& request, Writer& out);
};

constexpr std::array queries = {
    Query{"catalogue", answerCatalogue},
    Query{"evaluate", [](const Field& request, Writer& out) { answerEvaluate(request, {}, out); }},
    Query{"facts", answerFacts},
    Query{"sample", answerSample},
    Query{"slopes", answerSlopes},
    Query{"solve", answerSolve},
    Query{"formula", answerFormula},
    Query{"adjoints", answerAdjoints},
    Query{"differences", answerDifferences},
    Query{"subdifferential", answerSubdifferential},
    Query{"basins", answerBasins},
#ifndef DESCENT_FUNCTIONS_ONLY
    Query{"schemas", answerSchemas},
    Query{"predict", answerPredict},
    Query{"cases", answerCases},
    Query{"batches", answerBatches},
    Query{"synthetic", answerSynthetic},
#endif
};

}  // namespace

void answerEvaluate(const Field& request, const detail::Callbacks& callbacks, Writer& out) {
  if (!request["x"].given()) request["x"].expected("an array of numbers");
  const auto [problem, x, box] = readEvaluable(request, callbacks);
  constexpr Index largestHessian = 5000;
  if (x.size() > largestHessian) {
    request["x"].refuse("may have at most 5000 numbers here, because the Hessian is formed");
  }
  const DerivativeRules rules{problem->hasGradient() ? Scheme::exact : Scheme::central,
                              problem->hasHessian() ? Scheme::exact : Scheme::central,
                              {}};
  Evaluations unused;
  Evaluator evaluator(*problem, box, rules, unused);
  out.beginObject();
  out.field("f", problem->value(x));
  out.field("gradient", evaluator.gradient(x));
  out.field("hessian", evaluator.hessian(x));
  out.end();
}

void answer(std::string_view query, const Field& request, Writer& out) {
  for (const Query& each : queries) {
    if (each.name == query) return each.answer(request, out);
  }
  throw std::logic_error("The core has no query " + std::string(query));
}

}  // namespace descent
