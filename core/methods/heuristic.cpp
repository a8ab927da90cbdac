#include "methods/heuristic.hpp"

namespace descent {

bool takesProposedStep(const Problem& /*problem*/, const Settings& method) {
  if (!method.given("step")) return method.option("step").defaultName == "more-thuente";
  const std::string rule = method["step"]["name"].text();
  return (rule == "more-thuente" || rule == "doubling") && !method["step"]["initial"].given();
}

}  // namespace descent
