#include "formula/interpretation.hpp"

#include <algorithm>

#include "formula/compiler.hpp"

namespace descent::formula {
namespace {

std::vector<Meaning> meaningsAt(const Reading& reading, int dimension) {
  Compiler compiler(reading, dimension, dimension);
  compiler.run();
  return compiler.takeMeanings();
}

bool suitsMore(const Reading& reading, int dimension) {
  // Variables may come in pairs, threes or fours.
  for (int more = 1; more <= 4; ++more) {
    try {
      meaningsAt(reading, dimension + more);
      return true;
    } catch (const LengthError&) {
      continue;
    } catch (const Error&) {
      break;
    }
  }
  return false;
}

}  // namespace

Interpretation interpret(const Reading& reading, int preferred) {
  if (!reading.onVector) {
    const int dimension = static_cast<int>(reading.variables.size());
    return {dimension, false, meaningsAt(reading, dimension)};
  }
  // Each misfit suggests the lengths that would mend it.
  constexpr std::size_t mostTries = 12;
  std::vector<int> lengths = {preferred};
  std::optional<Error> firstError;
  for (std::size_t k = 0; k < std::min(lengths.size(), mostTries); ++k) {
    const int n = lengths[k];
    try {
      std::vector<Meaning> meanings = meaningsAt(reading, n);
      return {n, suitsMore(reading, n), std::move(meanings)};
    } catch (const LengthError& error) {
      if (!firstError) firstError = error;
      const int gap = std::min(std::abs(error.one - error.other), longestVector);
      for (const int next : {n + gap, n - gap, n + 2 * gap}) {
        const bool isNew = std::find(lengths.begin(), lengths.end(), next) == lengths.end();
        if (isNew && next >= 2 && next <= longestVector) lengths.push_back(next);
      }
    } catch (const Error& error) {
      firstError = error;  // the lengths fitted as far as this, so it is the one to mend
      break;
    }
  }
  throw Error(*firstError);
}

}  // namespace descent::formula
