#include "catalogue/formula_queries.hpp"

#include "catalogue/read.hpp"
#include "formula/listing.hpp"
#include "formula/tex.hpp"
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

}  // namespace

void answerFormula(const Field& request, Writer& out) {
  const formula::Source source(request["formula"].text());
  out.beginObject();
  try {
    const formula::Reading reading = readWithNames(source, request["names"]);
    std::vector<std::string_view> names;
    for (const formula::Variable& variable : reading.variables) names.push_back(variable.name);
    out.field("tex", formula::toTex(reading));
    out.field("dimension", names.size());
    out.field("variables", names);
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
  if (function.tape().size() > mostOperations) {
    problem["formula"].refuse("is too long to list: it may have at most " +
                              std::to_string(mostOperations) + " operations");
  }
  out.write(formula::listOperations(function.reading(), function.tape(), x));
}

void answerPredict(const Field& request, Writer& out) {
  const Field problem = request["problem"];
  const ProblemEntry& entry = selectProblem(problem);
  if (entry.name != "curve") problem.refuse("must be the curve model");
  const Curve curve(Settings(problem, entry.options, {entry.key, "bounds"}));
  out.write(curve.predictions(readPoint(request["x"], curve), request["data"]));
}

}  // namespace descent
