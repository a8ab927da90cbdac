#include <numeric>

#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/path_solver.hpp"
#include "methods/resampling/validation_curve.hpp"

namespace descent {
namespace {

/// One more fold is scored, and the curve takes it in.
struct FoldScored {
  Index fold;
  Index folds;
  Index heldOut;
  const ValidationCurve* curve;

  const Vector& loss() const { return curve->foldLosses.back(); }
  DESCENT_EVENT("fold", fold, folds, heldOut, loss(), curve->lambdas, curve->mean(),
                curve->standardError(), curve->errorRate(), curve->bestLambda(),
                curve->oneStandardErrorLambda())
};

/// Shuffles the rows and deals them out like cards.
std::vector<Index> dealFolds(const LinearModel& model, Index folds, Random& random) {
  std::vector<Index> order(model.rows());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  std::vector<Index> foldOfRow(order.size());
  for (Index k = 0; k < model.rows(); ++k) foldOfRow[order[k]] = k % folds;
  return foldOfRow;
}

/// Fits the path without one fold, and scores it on that fold. Gives how many rows that has.
Events<Index> scoreFold(const LinearModel& model, Index fold, double tolerance, FitRunner& runner,
                        ValidationCurve& curve) {
  std::vector<Index> kept;
  std::vector<Index> heldOut;
  for (Index i = 0; i < model.rows(); ++i) {
    (curve.foldOfRow[i] == fold ? heldOut : kept).push_back(i);
  }
  // The fit learns its means and scales from its own rows, so nothing leaks from the others.
  const auto fit = pathSolverFor(model, model.dataOf(kept), tolerance);
  const ModelData test = model.dataOf(heldOut);
  const auto heldOutModel = model.classifier() != nullptr ? model.onData(test) : nullptr;
  const auto count = static_cast<double>(test.y.size());

  Vector losses(curve.lambdas.size());
  Vector errorRates(curve.lambdas.size());
  for (Index k = 0; k < losses.size(); ++k) {
    co_await runner.run(*fit, curve.lambdas[k]);
    const Vector predictions = fit->model().predict(fit->x(), test.X);
    if (heldOutModel) {
      const Index wrong = ((predictions.array() > 0) != (test.y.array() > 0)).count();
      errorRates[k] = static_cast<double>(wrong) / count;
      losses[k] = heldOutModel->lossOf(predictions) / (heldOutModel->lossScale() * count);
    } else {
      losses[k] = (test.y - predictions).squaredNorm() / count;
    }
  }
  if (heldOutModel) curve.errorRates.push_back(errorRates);
  curve.foldLosses.push_back(losses);
  co_return test.y.size();
}

/// An iteration scores one fold, and moves to the fit on all rows at the best λ so far.
Events<Stop> crossValidation(SolverState& state, const LinearModel& model,
                             std::vector<double> lambdas, Index folds) {
  if (state.rules().maxIterations == 0) co_return stopAtIterationLimit(state, lambdas.front());
  const double tolerance = state.rules().tolerance;
  FitRunner runner(lambdas.size() * (folds + 1));

  std::vector<Vector> solutions;
  std::vector<Certificate> certificates;
  auto whole = pathSolverFor(model, model.data(), tolerance);
  for (const double lambda : lambdas) {
    const Certificate certificate = co_await runner.run(*whole, lambda);
    certificates.push_back(certificate);
    solutions.push_back(whole->x());
    model.extend(state.path(), lambda, solutions.back());
  }
  whole.reset();

  const auto curve = std::make_shared<ValidationCurve>();
  curve->lambdas = lambdas;
  curve->foldOfRow = dealFolds(model, folds, state.random());
  for (Index fold = 0; fold < folds; ++fold) {
    if (state.iteration() >= state.rules().maxIterations) {
      co_return state.stopWith(Status::iterationLimit, "each fold is one, and some are left");
    }
    const Index heldOut = co_await scoreFold(model, fold, tolerance, runner, *curve);
    state.report(curve);
    co_yield FoldScored{fold, folds, heldOut, curve.get()};
    const Iterate best = state.moveTo(solutions[curve->best()], certificates[curve->best()]);
    co_yield best;
  }

  Stop stop = stopByWorstGap(state, "Fitted " + counted(folds, "fold"), runner.worstGap());
  stop.message =
      "The held-out loss is least at λ = " + show(lambdas[curve->best()]) +
      ", and within one standard error of that at λ = " + show(lambdas[curve->oneStandardError()]) +
      ". " + stop.message;
  co_return stop;
}

Index readFolds(const LinearModel& model, const Settings& settings) {
  if (model.rows() < 2) {
    settings["name"].refuse("\"cross-validation\" needs at least 2 rows, but X has 1");
  }
  const Index folds = settings.integer("folds");
  if (settings["folds"].given() && folds > model.rows()) {
    settings["folds"].expected("at most " + std::to_string(model.rows()) + ", the number of rows");
  }
  return std::min(folds, model.rows());
}

}  // namespace

MethodEntry crossValidationEntry() {
  return {.name = "cross-validation",
          .label = "Cross-validation",
          .family = "Paths",
          .summary = "Chooses λ by the loss on rows held out of the fit; an iteration is one fold.",
          .needs = {"the ridge or lasso model, or a classifier with lambda above 0 or left out",
                    hasPath},
          .options = gridOptions(
              {Option::integer("folds", "Folds", Range::atLeast(2), 5).linearSlider(2, 20)}),
          .start =
              [](SolverState& state, const Settings& settings) {
                const auto& model = *state.problem().linearModel();
                const Index folds = readFolds(model, settings);
                return crossValidation(state, model, readGrid(model, settings), folds);
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
