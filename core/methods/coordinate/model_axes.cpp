#include "methods/coordinate/model_axes.hpp"

#include "kernels/vectors.hpp"

namespace descent {

ModelAxes::ModelAxes(const LinearModel& model, const Vector& x, bool centred)
    : model_(model),
      centred_(centred),
      predictions_(model.predictions(x)),
      terms_(model.termsOf(predictions_)),
      penalty_(model.penaltyOn(model.weightsOf(x))) {}

int ModelAxes::minimizeAlong(Index j, Vector& x) {
  constexpr int mostEvaluations = 100;
  const bool isWeight = j < model_.columns();
  Vector column = Vector::Ones(model_.rows());
  if (isWeight) column = model_.X().col(j);
  if (isWeight && !centred_) column.array() += model_.means()[j];
  const Vector squares = column.cwiseAbs2();
  const double lambda = isWeight ? model_.penaltyCurvature() / 2 : 0;
  const double before = x[j];

  const auto slopeAt = [&](const CaseTerms& terms, double at) {
    return model_.lossScale() * dot(terms.slopes, column) + 2 * lambda * at;
  };
  const double widest = largestMagnitude(column);
  const double rounding = 4 * epsilon *
                          (model_.lossScale() * lengthOf(terms_.slopes) * lengthOf(column) +
                           2 * lambda * std::abs(before));
  double slope = slopeAt(terms_, before);
  const double flat = std::max(1e-6 * std::abs(slope), rounding);

  int evaluations = 1;
  // Far out, a logistic loss is nearly straight, and Newton's step would be far too long.
  double reach = model_.isQuadratic() ? infinity : (4 + largestMagnitude(predictions_)) / widest;
  for (; std::abs(slope) > flat && evaluations < mostEvaluations; ++evaluations) {
    const double curvature = model_.lossScale() * dot(terms_.curvatures, squares) + 2 * lambda;
    const double step = -std::copysign(std::min(std::abs(slope) / curvature, reach), slope);
    const double at = x[j] + step;
    if (at == x[j] || !std::isfinite(at)) break;

    Vector moved = predictions_;
    addMultiple(moved, at - x[j], column);
    CaseTerms terms = model_.termsOf(moved);
    const double penalty = penalty_ + lambda * (at - x[j]) * (at + x[j]);
    const double nextSlope = slopeAt(terms, at);
    // Near the bottom the gain is lost in rounding, and only the slope shows it.
    const bool hidden = std::abs(step * slope) <= 1e-13 * f();
    if (hidden ? std::abs(nextSlope) < std::abs(slope) / 2 : terms.loss + penalty < f()) {
      x[j] = at;
      predictions_ = std::move(moved);
      terms_ = std::move(terms);
      penalty_ = penalty;
      slope = nextSlope;
    } else if (hidden) {
      break;
    } else {
      reach = std::abs(step) / 2;
    }
  }
  if (isWeight && centred_ && model_.hasIntercept()) {
    x[model_.columns()] -= (x[j] - before) * model_.means()[j];
  }
  return evaluations;
}

}  // namespace descent
