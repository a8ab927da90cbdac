#include "catalogue/catalogue.hpp"

#include "catalogue/derivatives.hpp"

// Each list names the functions that return its entries, in the order in which menus show them.

// The entries that need data, which the smaller WebAssembly module leaves out.
#ifdef DESCENT_FUNCTIONS_ONLY
#define DESCENT_ON_DATA(entries)
#else
#define DESCENT_ON_DATA(entries) entries
#endif

// clang-format off
#define DESCENT_PROBLEMS(entry) \
  entry(quadraticEntry) \
  entry(diagonalQuadraticEntry) \
  entry(logSumExpEntry) \
  entry(valleyEntry) \
  entry(rosenbrockEntry) \
  entry(formulaEntry) \
  DESCENT_ON_DATA( \
    entry(curveEntry) \
    entry(ridgeEntry) \
    entry(logisticEntry) \
    entry(hingeEntry) \
    entry(lassoEntry))

#define DESCENT_METHODS(entry) \
  entry(gradientDescentEntry) \
  entry(steepestDescentEntry) \
  entry(momentumEntry) \
  entry(nesterovEntry) \
  entry(adagradEntry) \
  entry(rmspropEntry) \
  entry(adamEntry) \
  entry(newtonEntry) \
  entry(modifiedNewtonEntry) \
  entry(diagonalNewtonEntry) \
  entry(hybridNewtonEntry) \
  entry(clippedNewtonEntry) \
  entry(trustRegionEntry) \
  entry(levenbergMarquardtEntry) \
  entry(conjugateGradientEntry) \
  entry(nonlinearCgEntry) \
  entry(newtonCgEntry) \
  entry(broydenEntry) \
  entry(bfgsEntry) \
  entry(lBfgsEntry) \
  entry(lBfgsBEntry) \
  DESCENT_ON_DATA( \
    entry(closedFormEntry) \
    entry(sgdEntry) \
    entry(subgradientEntry) \
    entry(stochasticSubgradientEntry) \
    entry(coordinateDescentEntry) \
    entry(majorizeMinimizeEntry) \
    entry(istaEntry) \
    entry(fistaEntry) \
    entry(admmEntry) \
    entry(larsEntry) \
    entry(lassoPathEntry) \
    entry(ridgePathEntry) \
    entry(classifierPathEntry) \
    entry(crossValidationEntry) \
    entry(resampledSelectionEntry))

// clang-format on

#define DESCENT_DECLARE_PROBLEM(name) ProblemEntry name();
#define DESCENT_DECLARE_METHOD(name) MethodEntry name();
#define DESCENT_CALL(name) name(),

namespace descent {

DESCENT_PROBLEMS(DESCENT_DECLARE_PROBLEM)
DESCENT_METHODS(DESCENT_DECLARE_METHOD)

namespace {

Options stopOptions() {
  const StopRules rules;
  return {
      Option::number("tolerance", "Tolerance", Range::atLeast(0)).logSlider(1e-12, 1),
      Option::integer("maxIterations", "Iteration limit", Range::atLeast(0), rules.maxIterations)
          .logSlider(1, 10000),
      Option::number("minStep", "Smallest step", Range::atLeast(0), rules.minStep)
          .logSlider(1e-12, 1),
      Option::number("minImprovement", "Smallest improvement", Range::atLeast(0),
                     rules.minImprovement)
          .logSlider(1e-12, 1),
  };
}

std::vector<MethodEntry> withTextbookOption(std::vector<MethodEntry> methods) {
  for (MethodEntry& method : methods) {
    method.options.push_back(Option::boolean("textbook", "Textbook form", false));
  }
  return methods;
}

void writeDetails(Writer& out, const ProblemEntry& entry) {
  out.field("key", entry.key);
}

void writeDetails(Writer& out, const MethodEntry& entry) {
  out.field("family", entry.family);
  out.field("summary", entry.summary);
  out.field("needs", entry.needs.inWords);
  out.field("heuristics", entry.heuristics);
}

void writeDetails(Writer& out, const StepEntry& entry) {
  out.field("summary", entry.summary);
}

template <class Entry>
void writeEntries(Writer& out, std::string_view key, const std::vector<Entry>& entries) {
  out.key(key);
  out.beginArray();
  for (const Entry& entry : entries) {
    out.beginObject();
    out.field("name", entry.name);
    out.field("label", entry.label);
    writeDetails(out, entry);
    out.field("options", entry.options);
    out.end();
  }
  out.end();
}

}  // namespace

const Catalogue& catalogue() {
  static const Catalogue all{{DESCENT_PROBLEMS(DESCENT_CALL)},
                             withTextbookOption({DESCENT_METHODS(DESCENT_CALL)}),
                             stepEntries(),
                             stopOptions(),
                             derivativeOptions()};
  return all;
}

void Catalogue::writeTo(Writer& out) const {
  out.beginObject();
  writeEntries(out, "problems", problems);
  writeEntries(out, "methods", methods);
  writeEntries(out, "steps", steps);
  out.field("stop", stop);
  out.field("derivatives", derivatives);
  out.end();
}

}  // namespace descent
