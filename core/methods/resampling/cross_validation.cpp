#include <algorithm>
#include <numeric>

#include "base/text.hpp"
#include "methods/paths/grid.hpp"
#include "methods/resampling/grid_extension.hpp"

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

struct FoldRules {
  Index folds;
  bool stratify;
  bool extendsGrid;
};

/// Shuffles the rows and deals them out like cards. Dealing one class first stratifies the folds.
std::vector<Index> dealFolds(const LinearModel& model, FoldRules rules, Random& random) {
  std::vector<Index> order(model.rows());
  std::iota(order.begin(), order.end(), 0);
  random.shuffle(order);
  if (rules.stratify) {
    // Not std::stable_partition, which draws a warning from new compilers on libstdc++ 12.
    std::vector<Index> byClass;
    for (const bool positive : {true, false}) {
      for (const Index i : order) {
        if ((model.y()[i] > 0) == positive) byClass.push_back(i);
      }
    }
    order = std::move(byClass);
  }
  std::vector<Index> foldOfRow(order.size());
  for (Index k = 0; k < model.rows(); ++k) foldOfRow[order[k]] = k % rules.folds;
  return foldOfRow;
}

/// `isLongEnough` says that the grid was extended for as long as that could help.
std::string describeChoice(const ValidationCurve& curve, bool isLongEnough) {
  std::string text =
      "The held-out loss is least at λ = " + show(curve.bestLambda()) +
      ", and within one standard error of that at λ = " + show(curve.oneStandardErrorLambda()) +
      ".";
  const Index last = std::ssize(curve.lambdas) - 1;
  if (last == 0 || curve.best() < last || curve.bestLambda() == 0) return text;
  return text + (isLongEnough
                     ? " The best λ is the last of the grid, which was extended until the loss "
                       "levelled off."
                     : " The best λ is the last of the grid, so a smaller one may do better.");
}

/// An iteration scores one fold, and moves to the fit on all rows at the best λ so far.
Events<Stop> crossValidation(SolverState& state, const LinearModel& model,
                             std::vector<double> lambdas, FoldRules rules) {
  if (state.rules().maxIterations == 0) co_return stopAtIterationLimit(state, lambdas.front());
  const auto curve = std::make_shared<ValidationCurve>();
  curve->lambdas = std::move(lambdas);
  curve->foldOfRow = dealFolds(model, rules, state.random());
  CrossValidator validator(model, *curve, rules.folds, state.rules().tolerance);
  co_await validator.fitAllRows(state.path());

  bool isLongEnough = false;
  for (Index fold = 0; fold < rules.folds; ++fold) {
    if (state.iteration() >= state.rules().maxIterations) {
      co_return state.stopWith(Status::iterationLimit, "each fold is one, and some are left");
    }
    const Index heldOut = co_await validator.scoreFold(fold);
    if (rules.extendsGrid && fold + 1 == rules.folds) {
      isLongEnough = co_await extendWhileUseful(model, validator, state.path());
    }
    *curve = validator.curve();  // a run that is cancelled reports only whole folds
    state.report(curve);
    co_yield FoldScored{fold, rules.folds, heldOut, curve.get()};
    const CrossValidator::Fit& fit = validator.fitAt(curve->best());
    const Iterate best = state.moveTo(fit.x, fit.certificate);
    co_yield best;
  }

  Stop stop = validator.gaps().stop("Fitted " + counted(rules.folds, "fold"));
  const std::string choice = describeChoice(*curve, isLongEnough);
  stop.message =
      validator.gaps().allConverged() ? choice + " " + stop.message : stop.message + " " + choice;
  co_return stop;
}

bool endsAtDefault(const Problem& problem, const Settings& settings) {
  return hasDefaultEnd(*problem.linearModel(), settings);
}

FoldRules readFoldRules(const LinearModel& model, const Settings& settings) {
  if (model.rows() < 2) {
    settings["name"].refuse("\"cross-validation\" needs at least 2 rows, but X has 1");
  }
  const Index folds = settings.integer("folds");
  if (settings["folds"].given() && folds > model.rows()) {
    settings["folds"].expected("at most " + std::to_string(model.rows()) + ", the number of rows");
  }
  const bool stratify = settings.boolean("stratify");
  if (stratify && model.classifier() == nullptr) {
    settings["stratify"].refuse("needs classes, so it is only for the logistic and hinge models");
  }
  return {std::min(folds, model.rows()), stratify,
          !isTextbook(settings) && hasDefaultEnd(model, settings)};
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
              {Option::integer("folds", "Folds", Range::atLeast(2), 5).linearSlider(2, 20),
               Option::boolean("stratify", "Give each fold its share of each class", false)}),
          .heuristics = {gridExtension.when(endsAtDefault)},
          .start =
              [](SolverState& state, const Settings& settings) {
                const auto& model = *state.problem().linearModel();
                const FoldRules rules = readFoldRules(model, settings);
                return crossValidation(state, model, readGrid(model, settings), rules);
              },
          .optimality = gapOrGradientNorm,
          .tracesPath = true};
}

}  // namespace descent
