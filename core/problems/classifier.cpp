#include "problems/classifier.hpp"

#include "base/text.hpp"

namespace descent {
namespace {

void checkClassLabels(const Vector& y, const Field& field) {
  const std::string accepted = "must hold the labels of two classes, 0 and 1 or -1 and 1, but ";
  for (Index i = 0; i < y.size(); ++i) {
    if (y[i] == 0 || std::abs(y[i]) == 1) continue;
    field.refuse(accepted + "y[" + std::to_string(i) + "] is " + show(y[i], 15));
  }
  if ((y.array() == 0).any() && (y.array() == -1).any()) {
    field.refuse(accepted + "has both 0 and -1");
  }
}

Vector signsOfLabels(const Vector& y) {
  return y.unaryExpr([](double label) { return label > 0 ? 1.0 : -1.0; });
}

}  // namespace

Classifier::Classifier(const Settings& settings)
    : LinearModel(settings), signs_(signsOfLabels(y())) {
  checkClassLabels(y(), settings["y"]);
}

Classifier::Classifier(ModelData data) : LinearModel(std::move(data)), signs_(signsOfLabels(y())) {}

double Classifier::value(const Vector& x) const {
  return lossOf(predictions(x)) + penaltyOn(weightsOf(x));
}

Vector Classifier::gradient(const Vector& x) const {
  return gradientFrom(slopesOf(predictions(x)), x);
}

Vector Classifier::gradientFrom(const Vector& slopes, const Vector& x) const {
  Vector g = lossScale() * sumOfRows(slopes);
  g.head(columns()) += penaltyGradient(weightsOf(x));
  return g;
}

// Predictions are linear in x, so a whole line needs only two products with the data.
void Classifier::sampleLine(const Vector& origin, const Vector& step,
                            std::span<double> values) const {
  const Vector first = predictions(origin);
  const Vector change = predictions(step);
  Vector there(rows());
  Vector w(columns());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const auto t = static_cast<double>(i);
    there = first + t * change;
    w = origin.head(columns()) + t * step.head(columns());
    values[i] = lossOf(there) + penaltyOn(w);
  }
}

}  // namespace descent
