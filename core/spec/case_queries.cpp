#include "spec/case_queries.hpp"

#include <numeric>

#include "problems/logistic.hpp"
#include "spec/read.hpp"

namespace descent {
namespace {

const LinearModel& linearModelOf(const PosedProblem& posed, const Field& request) {
  const auto* model = dynamic_cast<const LinearModel*>(posed.problem.get());
  if (model == nullptr) request["problem"].refuse("must be a linear model, which has cases");
  return *model;
}

/// The limit of the slope from one side. Two points a hair away cancel the curvature's part.
double oneSidedSlope(const PosedProblem& posed, Index j, double side) {
  const double hair = side * 0x1p-44 * std::max(1.0, std::abs(posed.x[j]));
  const auto slopeAt = [&](double offset) {
    Vector x = posed.x;
    x[j] += offset;
    return posed.problem->gradient(x)[j];
  };
  return 2 * slopeAt(hair) - slopeAt(2 * hair);
}

}  // namespace

void answerCases(const Field& request, Writer& out) {
  const PosedProblem posed = readEvaluable(request);
  const LinearModel& model = linearModelOf(posed, request);
  const Vector predictions = model.predictions(posed.x);
  Vector losses(model.rows());
  for (Index i = 0; i < model.rows(); ++i) losses[i] = model.caseLoss(i, predictions[i]);

  out.beginObject();
  out.field("f", model.value(posed.x));
  out.field("predictions", predictions);
  out.field("losses", losses);
  out.field("slopes", model.slopesOf(predictions));
  if (const auto* classifier = dynamic_cast<const Classifier*>(&model)) {
    const Vector margins = classifier->margins(posed.x);
    out.field("margins", margins);
    out.field("errors", (margins.array() <= 0).count());
  }
  if (dynamic_cast<const Logistic*>(&model) != nullptr) {
    out.field("probabilities", Vector(predictions.unaryExpr(&sigmoid)));
  }
  out.end();
}

void answerBatches(const Field& request, Writer& out) {
  constexpr Index mostBatches = 10'000;
  const PosedProblem posed = readEvaluable(request);
  const LinearModel& model = linearModelOf(posed, request);
  const Index size = request["batch"].integer(1, model.rows());
  const Index inPass = model.rows() / size;
  const Index count = request["count"].given() ? request["count"].integer(1, mostBatches)
                                               : std::min(inPass, mostBatches);
  Random random(request["seed"].given() ? request["seed"].integer(0, 1'000'000'000) : 1);
  std::vector<Index> order(model.rows());
  std::iota(order.begin(), order.end(), 0);

  const Vector gradient = model.batchGradient(posed.x, Batch(order.data(), order.size()));
  std::vector<Vector> gradients;
  double squares = 0;
  Index uphill = 0;
  for (Index k = 0; k < count; ++k) {
    if (k % inPass == 0) random.shuffle(order);
    const Batch batch(order.data() + k % inPass * size, static_cast<std::size_t>(size));
    gradients.push_back(model.batchGradient(posed.x, batch));
    squares += (gradients.back() - gradient).squaredNorm();
    if (gradients.back().dot(gradient) < 0) ++uphill;
  }

  out.beginObject();
  out.field("gradient", gradient);
  out.field("gradients", gradients);
  out.field("spread", std::sqrt(squares / static_cast<double>(count)));
  out.field("uphill", uphill);
  out.end();
}

void answerSubdifferential(const Field& request, Writer& out) {
  const PosedProblem posed = readEvaluable(request);
  const Index j = request["index"].given() ? request["index"].integer(0, posed.x.size() - 1) : 0;
  double left = oneSidedSlope(posed, j, -1);
  double right = oneSidedSlope(posed, j, 1);
  if (std::abs(right - left) <= 1e-11 * (1 + std::abs(left))) left = right = (left + right) / 2;

  out.beginObject();
  out.field("f", posed.problem->value(posed.x));
  out.field("left", left);
  out.field("right", right);
  out.end();
}

}  // namespace descent
