#include "spec/queries.hpp"

#include <array>
#include <stdexcept>

#include "spec/catalogue.hpp"
#include "spec/read.hpp"

namespace descent {
namespace {

PosedProblem readEvaluable(const Field& request) {
  PosedProblem posed = readProblem(request["problem"], request["x"]);
  if (posed.problem->lacksLambda()) request["problem"]["lambda"].expected("a number at least 0");
  return posed;
}

/// `{problem, x}` gives `{f, gradient, hessian}`.
void answerEvaluate(const Field& request, Writer& out) {
  if (!request["x"].given()) request["x"].expected("an array of numbers");
  const auto [problem, x, box] = readEvaluable(request);
  constexpr Index largestHessian = 5000;
  if (x.size() > largestHessian) {
    request["x"].refuse("may have at most 5000 numbers here, because the Hessian is formed");
  }
  out.beginObject();
  out.field("f", problem->value(x));
  out.field("gradient", problem->gradient(x));
  out.field("hessian", problem->hessian(x));
  out.end();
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
  constexpr Index mostSamples = 4096;
  const PosedProblem posed = readEvaluable(request);
  const auto readDirection = [&](const Field& field) {
    Vector direction = field.vector();
    if (direction.size() != posed.x.size()) field.refuse("must be as long as x");
    return direction;
  };
  const bool plane = request["up"].given();
  const Vector across = readDirection(request["across"]);
  const Vector up = plane ? readDirection(request["up"]) : Vector::Zero(across.size());
  const Index columns = request["columns"].integer(1, mostSamples);
  const Index rows = plane ? request["rows"].integer(1, mostSamples) : 1;

  Vector values(rows * columns);
  for (Index j = 0; j < rows; ++j) {
    const Vector origin = posed.x + static_cast<double>(j) * up;
    posed.problem->sampleLine(origin, across, {values.data() + j * columns, std::size_t(columns)});
  }
  out.write(values);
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
    Query{"evaluate", answerEvaluate},
    Query{"facts", answerFacts},
    Query{"sample", answerSample},
};

}  // namespace

void answer(std::string_view query, const Field& request, Writer& out) {
  for (const Query& each : queries) {
    if (each.name == query) return each.answer(request, out);
  }
  throw std::logic_error("The core has no query " + std::string(query));
}

}  // namespace descent
