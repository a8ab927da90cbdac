// Any bytes are either a formula that can be typeset and differentiated, or get a readable refusal.

#include <descent/descent.hpp>

#include "problems/functions/formula_function.hpp"
#include "support.hpp"

using namespace descent::fuzz;

namespace {

constexpr std::size_t mostEvaluated = 30;
constexpr int mostTerms = 20'000;

/// The formula's dimension, if it can be read.
std::optional<std::size_t> checkReading(const Json& request, std::size_t length) {
  const Json reading = ask("formula", request);
  if (!reading.contains("error")) {
    require(reading["tex"].dump().size() > 2, "a formula has its TeX");
    return reading["dimension"];
  }
  const Json& error = reading["error"];
  requireReadable(error["message"]);
  require(0 <= error["start"] && error["start"] <= error["end"] && error["end"] <= length,
          "an error lies within the text");
  return std::nullopt;
}

void checkEvaluation(const Json& problem, std::size_t dimension) {
  for (const double coordinate : {0.0, -0.7}) {
    const Json at = descent::evaluate(problem, std::vector(dimension, coordinate));
    require(at["gradient"].size() == dimension, "the gradient has a number for each variable");
  }
  const std::vector x(dimension, 0.3);
  ask("sample", {{"problem", problem}, {"x", x}, {"across", x}, {"columns", 3}});
  ask("differences", {{"problem", problem}, {"x", x}, {"steps", {1e-6}}});
}

/// Whether the function is small enough for the other checks, which sweep it hundreds of times.
bool checkTape(const Json& text, descent::Index dimension) {
  const descent::FormulaFunction f(descent::Field(text), dimension);
  if (f.smallTape().terms > mostTerms) return false;
  const descent::Vector x = descent::Vector::LinSpaced(dimension, 0.3, 0.9);
  const descent::Matrix H = f.hessian(x);
  const descent::Vector diagonal = f.hessianDiagonal(x);
  for (descent::Index i = 0; i < dimension && H.allFinite(); ++i) {
    require(diagonal[i] == H(i, i), "the diagonal from a few products is the Hessian's");
  }
  return true;
}

/// A length that does not suit a formula on a vector is refused, and nothing worse.
void checkOtherLengths(const Json& text) {
  for (const descent::Index dimension : {1, 5}) {
    try {
      checkTape(text, dimension);
    } catch (const descent::SpecError& error) {
      requireReadable(error.what());
    }
  }
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text(bytes, bytes + size);
  const auto dimension = checkReading({{"formula", text}}, size);
  if (dimension && *dimension <= mostEvaluated) {
    if (!checkTape(text, static_cast<descent::Index>(*dimension))) return 0;
    checkEvaluation({{"formula", text}}, *dimension);
    checkOtherLengths(text);
  }

  const std::vector<std::string> names = {"a", "b1", "theta", "x"};
  if (checkReading({{"formula", text}, {"names", names}}, size) &&
      descent::formula::compile(descent::formula::read(descent::formula::Source(text), names), 4, 3)
              .terms <= mostTerms) {
    checkEvaluation({{"model", "curve"},
                     {"formula", text},
                     {"parameters", {"a", "b1", "theta"}},
                     {"data", {{"x", {0, 2}}}},
                     {"y", {1, 3}}},
                    3);
  }
  return 0;
}
