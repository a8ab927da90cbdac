#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/path_solver.hpp"
#include "problems/least_squares.hpp"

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
  static constexpr std::string_view kind = "selection";
  DESCENT_FIELDS(resamples, frequencies())
};

/// The bootstrap: draws as many rows as there are, with replacement, fits the lasso to them and
/// counts which columns it uses. The iterate stays at the fit to the rows as they are.
Events<Stop> resampledSelection(SolverState& state, const LeastSquares& lasso, int resamples) {
  const double tolerance = state.rules().tolerance;
  FitRunner runner(resamples + 1, tolerance);
  auto fit = pathSolverFor(lasso, lasso.data(), tolerance);
  const Certificate certificate = co_await runner.run(*fit, lasso.penalty());
  const Vector original = fit->x();

  const auto counts = std::make_shared<SelectionCounts>();
  counts->chosen = Vector::Zero(lasso.columns());
  while (counts->resamples < resamples) {
    if (state.iteration() >= state.rules().maxIterations) {
      co_return state.stopWith(Status::iterationLimit, "each resample is one, and some are left");
    }
    std::vector<Index> rows(lasso.rows());
    Vector drawn = Vector::Zero(lasso.rows());
    for (Index& row : rows) {
      row = static_cast<Index>(state.random().below(rows.size()));
      drawn[row] = 1;
    }
    fit = pathSolverFor(lasso, lasso.dataOf(rows), tolerance);
    co_await runner.run(*fit, lasso.penalty());

    const Vector weights = fit->model().weightsInDataUnits(fit->x());
    counts->chosen += (weights.array() != 0).cast<double>().matrix();
    ++counts->resamples;
    state.report(counts);
    const Vector frequencies = counts->frequencies();
    const auto distinctRows = static_cast<Index>(drawn.sum());
    co_yield Resampled{distinctRows, weights, frequencies};
    const Iterate unchanged = state.moveTo(original, certificate);
    co_yield unchanged;
  }
  co_return runner.gaps().stop("Fitted " + counted(resamples, "resample"));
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
          .start =
              [](SolverState& state, const Settings& settings) {
                return resampledSelection(state, *state.problem().leastSquares(),
                                          settings.integer("resamples"));
              },
          .optimality = gapOrGradientNorm};
}

}  // namespace descent
