#pragma once

#include <vector>

#include "methods/entry.hpp"
#include "problems/entry.hpp"

namespace descent {

struct Catalogue {
  std::vector<ProblemEntry> problems;
  std::vector<MethodEntry> methods;
  std::vector<StepEntry> steps;
  Options stop;
  Options derivatives;

  void writeTo(Writer& out) const;
};

const Catalogue& catalogue();

}  // namespace descent
