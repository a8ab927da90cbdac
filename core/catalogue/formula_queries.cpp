#include "catalogue/formula_queries.hpp"

#include "catalogue/read.hpp"
#include "formula/listing.hpp"
#include "formula/typeset.hpp"
#include "problems/functions/formula_function.hpp"
#include "problems/models/curve.hpp"

namespace descent {
namespace {

formula::Reading readWithNames(const formula::Source& source, const Field& names) {
  if (!names.given()) return formula::read(source);
  std::vector<std::string> texts;
  for (const Field& name : names.items()) texts.push_back(name.text());
  return formula::read(source, texts);
}

/// A long vector's later entries go unnamed.
std::vector<std::string> variableNames(const formula::Reading& reading, int dimension) {
  std::vector<std::string> names(reading.onVector ? std::min(dimension, formula::mostVariables)
                                                  : dimension);
  for (std::size_t i = 0; i < names.size(); ++i) {
    names[i] = reading.onVector ? reading.variables[0].name + std::to_string(i + 1)
                                : reading.variables[i].name;
  }
  return names;
}

}  // namespace

void answerFormula(const Field& request, Writer& out) {
  const formula::Source source(request["formula"].text());
  out.beginObject();
  try {
    const formula::Reading reading = readWithNames(source, request["names"]);
    const Field preferred = request["dimension"];
    const formula::Interpretation fit = formula::interpret(
        reading,
        preferred.given() ? static_cast<int>(preferred.integer(1, formula::longestVector)) : 2);
    out.field("tex", formula::toTex(reading, fit.meanings));
    out.field("dimension", fit.dimension);
    const std::vector<std::string> names = variableNames(reading, fit.dimension);
    out.field("variables", std::vector<std::string_view>(names.begin(), names.end()));
    if (reading.onVector) out.field("resizable", fit.resizable);
  } catch (const formula::Error& error) {
    out.key("error");
    out.beginObject();
    out.field("message", "The formula " + std::string(error.what()) + ".");
    out.field("start", source.utf16Offset(error.span.start));
    out.field("end", source.utf16Offset(error.span.end));
    out.end();
  }
  out.end();
}

void answerAdjoints(const Field& request, Writer& out) {
  constexpr int mostOperations = 200;
  const Field problem = request["problem"];
  const Vector x = readProblem(problem, request["x"]).x;
  if (selectProblem(problem).key != "formula")
    problem.refuse("must be a typed function, {formula}");
  const FormulaFunction function(problem["formula"], x.size());
  const formula::Tape& tape = function.smallTape();
  if (tape.hasArrays || tape.size() > mostOperations) {
    problem["formula"].refuse("is too long to list: it may have at most " +
                              std::to_string(mostOperations) + " operations");
  }
  out.write(formula::listOperations(function.reading(), tape, x));
}

void answerPredict(const Field& request, Writer& out) {
  const Field problem = request["problem"];
  const ProblemEntry& entry = selectProblem(problem);
  if (entry.name != "curve") problem.refuse("must be the curve model");
  const Curve curve(Settings(problem, entry.options, {entry.key, "bounds"}));
  out.write(curve.predictions(readPoint(request["x"], curve), request["data"]));
}

}  // namespace descent
