#include "methods/resampling/cross_validator.hpp"

#include "methods/paths/grid.hpp"

namespace descent {
namespace {

void appendScores(std::vector<Vector>& folds, Index fold, const Vector& scores) {
  if (fold == std::ssize(folds)) folds.emplace_back();
  folds[fold].conservativeResize(folds[fold].size() + scores.size());
  folds[fold].tail(scores.size()) = scores;
}

}  // namespace

CrossValidator::CrossValidator(const LinearModel& model, ValidationCurve curve, Index folds,
                               double tolerance)
    : model_(model),
      curve_(std::move(curve)),
      folds_(folds),
      tolerance_(tolerance),
      runner_(0, tolerance) {}

Events<std::size_t> CrossValidator::fitAllRows(Path& path) {
  runner_.setTotal(curve_.lambdas.size() * (folds_ + 1));
  const auto fit = pathSolverFor(model_, model_.data(), tolerance_);
  while (fits_.size() < curve_.lambdas.size()) {
    const double lambda = curve_.lambdas[fits_.size()];
    const Certificate certificate = co_await runner_.run(*fit, lambda);
    fits_.push_back({fit->x(), certificate});
    model_.extend(path, lambda, fits_.back().x);
  }
  co_return fits_.size();
}

Events<Index> CrossValidator::scoreFold(Index fold) {
  std::vector<Index> kept;
  std::vector<Index> heldOut;
  for (Index i = 0; i < model_.rows(); ++i) {
    (curve_.foldOfRow[i] == fold ? heldOut : kept).push_back(i);
  }
  // The fit learns its means and scales from its own rows, so nothing leaks from the others.
  const auto fit = pathSolverFor(model_, model_.dataOf(kept), tolerance_);
  const ModelData test = model_.dataOf(heldOut);
  const auto heldOutModel = model_.classifier() != nullptr ? model_.onData(test) : nullptr;
  const auto count = static_cast<double>(test.y.size());

  const Index scored = fold < std::ssize(curve_.foldLosses) ? curve_.foldLosses[fold].size() : 0;
  Vector losses(std::ssize(curve_.lambdas) - scored);
  Vector errorRates(losses.size());
  for (Index k = 0; k < losses.size(); ++k) {
    co_await runner_.run(*fit, curve_.lambdas[scored + k]);
    const Vector predictions = fit->model().predict(fit->x(), test.X);
    if (heldOutModel) {
      const Index wrong = ((predictions.array() > 0) != (test.y.array() > 0)).count();
      errorRates[k] = static_cast<double>(wrong) / count;
      losses[k] = heldOutModel->lossOf(predictions) / (heldOutModel->lossScale() * count);
    } else {
      losses[k] = (test.y - predictions).squaredNorm() / count;
    }
  }
  if (heldOutModel) appendScores(curve_.errorRates, fold, errorRates);
  appendScores(curve_.foldLosses, fold, losses);
  co_return test.y.size();
}

Events<bool> CrossValidator::extend(Path& path) {
  if (!extendGrid(model_, curve_.lambdas)) co_return false;
  co_await fitAllRows(path);
  for (Index fold = 0; fold < folds_; ++fold) co_await scoreFold(fold);
  co_return true;
}

}  // namespace descent
