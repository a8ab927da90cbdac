#include "methods/paths/grid.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "problems/least_squares.hpp"

namespace descent {
namespace {

struct GridEnds {
  double top;
  double bottom;
};

/// The lasso starts at λmax. A squared penalty has no such value, but it halves a lone weight when
/// λ is its column's mean square: so the grid reaches well to either side of all of those.
GridEnds naturalEnds(const LinearModel& model) {
  const bool tall = model.rows() > model.columns();
  if (lassoModel.metBy(model)) {
    const double lambdaMax = model.leastSquares()->lambdaMax();
    return {lambdaMax, (tall ? 1e-3 : 1e-2) * lambdaMax};
  }
  const Vector squares = model.lossScale() * model.X().colwise().squaredNorm();
  if (squares.isZero(0)) return {1, 1};
  const double least = (squares.array() > 0).select(squares, infinity).minCoeff();
  return {100 * squares.sum(), (tall ? 1e-4 : 1e-2) * least};
}

/// A path keeps every weight at every λ.
bool pathFits(Index count, const LinearModel& model) {
  constexpr Index mostPathWeights = 20'000'000;
  return count <= mostPathWeights / model.columns();
}

void checkPathFits(const Field& field, Index count, const LinearModel& model) {
  if (pathFits(count, model)) return;
  field.refuse("asks for " + counted(count, "value") + " of λ on " +
               counted(model.columns(), "column") +
               ", but values times columns may be at most 20 million");
}

/// Evenly spaced in log λ, down to the problem's λ if it has one.
std::vector<double> defaultGrid(const LinearModel& model, const Settings& settings) {
  auto [top, bottom] = naturalEnds(model);
  const std::optional<double> end = model.lambda();
  if (top == bottom || end >= top) return {end.value_or(top)};

  if (settings.has("depth")) bottom = settings.number("depth") * top;
  if (end > 0.0) bottom = *end;
  const int count = settings.integer("count");
  checkPathFits(settings["count"], count, model);
  std::vector<double> grid(count, bottom);
  for (int k = 0; k + 1 < count; ++k) grid[k] = top * std::pow(bottom / top, k / (count - 1.0));
  if (end == 0.0) grid.push_back(0);
  return grid;
}

}  // namespace

Options gridOptions(const Options& own) {
  Options options = {
      Option::data("lambdas", "Values of $λ$, in place of the default grid"),
      Option::integer("count", "Grid points", Range::within(2, 100000), 100).logSlider(5, 200),
      Option::number("depth", "Last $λ$ as a share of the first", Range::between(0, 1))
          .logSlider(1e-4, 0.1)};
  options.insert(options.end(), own.begin(), own.end());
  return options;
}

bool hasPath(const Problem& problem) {
  const LinearModel* model = problem.linearModel();
  // Without a penalty a classifier has no dual point to certify it, and may have no minimizer.
  return model != nullptr && !(problem.classifier() != nullptr && model->lambda() == 0.0);
}

std::vector<double> readGrid(const LinearModel& model, const Settings& settings) {
  if (!settings.has("lambdas")) return defaultGrid(model, settings);
  const Vector given = settings["lambdas"].vector();
  if (given.minCoeff() < 0) {
    settings["lambdas"].refuse("must all be at least 0, but one is " + show(given.minCoeff()));
  }
  if (model.classifier() != nullptr && given.minCoeff() == 0) {
    settings["lambdas"].refuse("must all be above 0 for a classifier, but one is 0");
  }
  checkPathFits(settings["lambdas"], given.size(), model);
  std::vector<double> lambdas(given.data(), given.data() + given.size());
  std::sort(lambdas.begin(), lambdas.end(), std::greater<>());
  return lambdas;
}

bool hasDefaultEnd(const LinearModel& model, const Settings& settings) {
  return !settings.has("lambdas") && !settings.has("depth") && !model.lambda();
}

bool extendGrid(const LinearModel& model, std::vector<double>& lambdas) {
  const double ratio = lambdas[1] / lambdas[0];
  const auto added = static_cast<Index>(std::ceil(std::log(0.01) / std::log(ratio) - 1e-6));
  if (!pathFits(static_cast<Index>(lambdas.size()) + added, model)) return false;
  if (!std::isnormal(lambdas.back() * std::pow(ratio, added))) return false;
  for (Index k = 0; k < added; ++k) lambdas.push_back(lambdas.back() * ratio);
  return true;
}

Stop stopAtIterationLimit(const SolverState& state, double lambda) {
  return state.stopWith(Status::iterationLimit,
                        "each value of λ is one, and the limit came before λ = " + show(lambda));
}

}  // namespace descent
