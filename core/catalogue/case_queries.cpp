#include "catalogue/case_queries.hpp"

#include <numeric>

#include "catalogue/read.hpp"
#include "problems/classifier.hpp"

namespace descent {
namespace {

const LinearModel& linearModelOf(const ProblemInstance& instance, const Field& request) {
  const LinearModel* model = instance.problem->linearModel();
  if (model == nullptr) request["problem"].refuse("must be a linear model, which has cases");
  return *model;
}

/// The limit of the slope from one side. Two points a tiny step away cancel the curvature's part.
double oneSidedSlope(const ProblemInstance& instance, Index j, double side) {
  const double h = side * 0x1p-44 * std::max(1.0, std::abs(instance.x[j]));
  const auto slopeAt = [&](double offset) {
    Vector x = instance.x;
    x[j] += offset;
    return instance.problem->gradient(x)[j];
  };
  return 2 * slopeAt(h) - slopeAt(2 * h);
}

}  // namespace

void answerCases(const Field& request, Writer& out) {
  const ProblemInstance instance = readEvaluable(request);
  const LinearModel& model = linearModelOf(instance, request);
  const Vector predictions = model.predictions(instance.x);
  Vector losses(model.rows());
  for (Index i = 0; i < model.rows(); ++i) losses[i] = model.caseLoss(i, predictions[i]);

  out.beginObject();
  out.field("f", model.value(instance.x));
  out.field("predictions", predictions);
  out.field("losses", losses);
  out.field("slopes", model.slopesOf(predictions));
  if (const Classifier* classifier = model.classifier()) {
    const Vector margins = classifier->margins(instance.x);
    out.field("margins", margins);
    out.field("errors", (margins.array() <= 0).count());
    if (classifier->marginLoss() == MarginLoss::logistic) {
      out.field("probabilities", Vector(predictions.unaryExpr(&sigmoid)));
    }
  }
  out.end();
}

void answerBatches(const Field& request, Writer& out) {
  constexpr Index mostBatches = 10'000;
  const ProblemInstance instance = readEvaluable(request);
  const LinearModel& model = linearModelOf(instance, request);
  const Index size = request["batch"].integer(1, model.rows());
  const Index inPass = model.rows() / size;
  const Index count = request["count"].given() ? request["count"].integer(1, mostBatches)
                                               : std::min(inPass, mostBatches);
  Random random(request["seed"].given() ? request["seed"].integer(0, 1'000'000'000) : 1);
  std::vector<Index> order(model.rows());
  std::iota(order.begin(), order.end(), 0);

  const Vector gradient = model.batchGradient(instance.x, Batch(order.data(), order.size()));
  std::vector<Vector> gradients;
  double squares = 0;
  Index uphill = 0;
  for (Index k = 0; k < count; ++k) {
    if (k % inPass == 0) random.shuffle(order);
    const Batch batch(order.data() + k % inPass * size, static_cast<std::size_t>(size));
    gradients.push_back(model.batchGradient(instance.x, batch));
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
  const ProblemInstance instance = readEvaluable(request);
  const Index j = request["index"].given() ? request["index"].integer(0, instance.x.size() - 1) : 0;
  double left = oneSidedSlope(instance, j, -1);
  double right = oneSidedSlope(instance, j, 1);
  if (std::abs(right - left) <= 1e-11 * (1 + std::abs(left))) left = right = (left + right) / 2;

  out.beginObject();
  out.field("f", instance.problem->value(instance.x));
  out.field("left", left);
  out.field("right", right);
  out.end();
}

}  // namespace descent
