#include "methods/resampling/validation_curve.hpp"

#include <algorithm>

namespace descent {
namespace {

Vector meanOverFolds(const std::vector<Vector>& folds) {
  Vector sum = Vector::Zero(folds.front().size());
  for (const Vector& fold : folds) sum += fold;
  return sum / static_cast<double>(folds.size());
}

}  // namespace

Vector ValidationCurve::mean() const {
  return meanOverFolds(foldLosses);
}

Vector ValidationCurve::standardError() const {
  const Vector centre = mean();
  Vector squares = Vector::Zero(centre.size());
  for (const Vector& fold : foldLosses) squares += (fold - centre).cwiseAbs2();
  const auto k = static_cast<double>(foldLosses.size());
  return (squares / std::max(k * (k - 1), 1.0)).cwiseSqrt();
}

Index ValidationCurve::best() const {
  const Vector curve = mean();
  return std::min_element(curve.begin(), curve.end()) - curve.begin();
}

Index ValidationCurve::oneStandardError() const {
  const Vector curve = mean();
  const Index least = best();
  const double bound = curve[least] + standardError()[least];
  return std::find_if(curve.begin(), curve.begin() + least,
                      [bound](double loss) { return loss <= bound; }) -
         curve.begin();
}

std::optional<Vector> ValidationCurve::errorRate() const {
  if (errorRates.empty()) return std::nullopt;
  return meanOverFolds(errorRates);
}

}  // namespace descent
