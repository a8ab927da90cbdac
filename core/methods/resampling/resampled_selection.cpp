#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/warm_fit.hpp"
#include "problems/lasso.hpp"

namespace descent {
namespace {

struct Resampled {
  Index distinctRows;
  VectorView weights;  ///< in the data's units
  VectorView frequencies;
  DESCENT_EVENT("resample", distinctRows, weights, frequencies)
};

struct SelectionCounts {
  int resamples = 0;
  Vector chosen;  ///< how often each weight was not zero

  Vector frequencies() const { return chosen / resamples; }
  void writeTo(Writer& out) const {
    out.beginObject();
    writeNamed(out, "resamples, frequencies", resamples, frequencies());
    out.end();
  }
};

/// The bootstrap: draws as many rows as there are, with replacement, fits the lasso to them and
/// counts which columns it uses. The iterate stays at the fit to the rows as they are.
Events<Stop> resampledSelection(Walker& walker, const Lasso& lasso, int resamples) {
  const double tolerance = walker.rules().tolerance;
  FitRunner runner(resamples + 1);
  auto fit = warmFit(lasso, lasso.data(), tolerance);
  const Certificate certificate = co_await runner.run(*fit, lasso.penalty());
  const Vector original = fit->x();

  const auto counts = std::make_shared<SelectionCounts>();
  counts->chosen = Vector::Zero(lasso.columns());
  while (counts->resamples < resamples) {
    if (walker.iteration() >= walker.rules().maxIterations) {
      co_return walker.giveUp(Status::iterationLimit, "each resample is one, and some are left");
    }
    std::vector<Index> rows(lasso.rows());
    Vector drawn = Vector::Zero(lasso.rows());
    for (Index& row : rows) {
      row = static_cast<Index>(walker.random().below(rows.size()));
      drawn[row] = 1;
    }
    fit = warmFit(lasso, lasso.dataOf(rows), tolerance);
    co_await runner.run(*fit, lasso.penalty());

    const Vector weights = fit->model().weightsInDataUnits(fit->x());
    counts->chosen += (weights.array() != 0).cast<double>().matrix();
    ++counts->resamples;
    walker.report("selection", counts);
    const Vector frequencies = counts->frequencies();
    const auto distinctRows = static_cast<Index>(drawn.sum());
    co_yield Resampled{distinctRows, weights, frequencies};
    const Iterate unchanged = walker.moveTo(original, certificate);
    co_yield unchanged;
  }
  co_return judgedByGap(walker, "Fitted " + counted(resamples, "resample"), runner.worstGap());
}

}  // namespace

MethodEntry resampledSelectionEntry() {
  return {.name = "resampled-selection",
          .label = "Resampled selection",
          .family = "Paths",
          .summary = "Counts how often the lasso uses each column; an iteration is one resample.",
          .needs = lassoModel,
          .options = {Option::integer("resamples", "Resamples", Range::within(1, 1000), 100)
                          .logSlider(10, 500)},
          .start = [](Walker& walker, const Settings& settings) {
            return resampledSelection(walker, dynamic_cast<const Lasso&>(walker.problem()),
                                      settings.integer("resamples"));
          }};
}

}  // namespace descent
