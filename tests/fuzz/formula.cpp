// Any bytes are either a formula that can be typeset and differentiated, or get a readable refusal.

#include <descent/descent.hpp>

#include "support.hpp"

using namespace descent::fuzz;

namespace {

constexpr std::size_t mostEvaluated = 30;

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

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
  const std::string text(bytes, bytes + size);
  const auto dimension = checkReading({{"formula", text}}, size);
  if (dimension && *dimension <= mostEvaluated) checkEvaluation({{"formula", text}}, *dimension);

  if (checkReading({{"formula", text}, {"names", {"a", "b1", "theta", "x"}}}, size)) {
    checkEvaluation({{"model", "curve"},
                     {"formula", text},
                     {"parameters", {"a", "b1", "theta"}},
                     {"data", {{"x", {0, 2}}}},
                     {"y", {1, 3}}},
                    3);
  }
  return 0;
}
