// Quadratics with a chosen spectrum, on which theory predicts each method's rate.

#include <algorithm>
#include <cmath>

#include "problems/entry.hpp"
#include "problems/rates.hpp"

namespace descent {
namespace {

/// ½ Σ λᵢuᵢ², where u is x in axes that are turned by an angle in the plane of x₁ and x₂.
class Quadratic final : public Problem {
 public:
  explicit Quadratic(Vector eigenvalues, double radians = 0)
      : eigenvalues_(std::move(eigenvalues)), cos_(std::cos(radians)), sin_(std::sin(radians)) {}

  Index dimension() const override { return eigenvalues_.size(); }
  bool isQuadratic() const override { return true; }
  bool hasHessianProduct() const override { return true; }

  double value(const Vector& x) const override {
    if (sin_ == 0) return eigenvalues_.dot(x.cwiseAbs2()) / 2;
    return eigenvalues_.dot(turned(x, -sin_).cwiseAbs2()) / 2;
  }

  Vector gradient(const Vector& x) const override { return hessianTimes(x, x); }

  Matrix hessian(const Vector& x) const override {
    Matrix H = hessianDiagonal(x).asDiagonal();
    if (sin_ != 0) H(0, 1) = H(1, 0) = cos_ * sin_ * (eigenvalues_[0] - eigenvalues_[1]);
    return H;
  }

  Vector hessianTimes(const Vector& /*x*/, const Vector& v) const override {
    return turned(eigenvalues_.cwiseProduct(turned(v, -sin_)), sin_);
  }

  Vector hessianDiagonal(const Vector& /*x*/) const override {
    Vector diagonal = eigenvalues_;
    if (sin_ != 0) {
      diagonal[0] = square(cos_) * eigenvalues_[0] + square(sin_) * eigenvalues_[1];
      diagonal[1] = square(sin_) * eigenvalues_[0] + square(cos_) * eigenvalues_[1];
    }
    return diagonal;
  }

  void writeFacts(Writer& out) const override {
    Vector rising = eigenvalues_;
    std::sort(rising.data(), rising.data() + rising.size());
    out.field("eigenvalues", rising);
    writeCurvatureFacts(out, rising[0], rising[rising.size() - 1]);
    if (rising[0] < 0) return;
    out.field("minimizer", Vector(Vector::Zero(dimension())));
    out.field("minimum", 0);
  }

 private:
  Vector turned(Vector v, double sine) const {
    if (sine == 0) return v;
    const double first = v[0];
    v[0] = cos_ * first - sine * v[1];
    v[1] = sine * first + cos_ * v[1];
    return v;
  }

  Vector eigenvalues_;
  double cos_;
  double sin_;
};

/// Evenly spaced clusters from 1 to `condition`. A spread of 0 makes each a single value, and a
/// spread of 1 closes the gaps between them.
Vector clusteredEigenvalues(Index count, double condition, Index clusters, double spread) {
  Vector places(count);
  for (Index k = 0; k < clusters; ++k) {
    const auto edge = [&](long long cluster) { return Index(cluster * count / clusters); };
    const Index first = edge(k);
    const Index members = edge(k + 1) - first;
    for (Index i = 0; i < members; ++i) {
      places[first + i] =
          static_cast<double>(k) + spread * static_cast<double>(i) / static_cast<double>(members);
    }
  }
  if (count > 1) places /= places[count - 1];
  return 1 + (condition - 1) * places.array();
}

Vector readEigenvalues(const Settings& settings, Index dimension) {
  if (settings["eigenvalues"].given()) {
    for (const char* other : {"condition", "clusters", "spread"}) {
      if (settings[other].given()) settings[other].refuse("cannot be given beside eigenvalues");
    }
    return settings["eigenvalues"].vector();
  }
  const Index clusters = settings.has("clusters") ? settings.integer("clusters") : dimension;
  return clusteredEigenvalues(dimension, settings.number("condition"),
                              std::min(clusters, dimension), settings.number("spread"));
}

}  // namespace

ProblemEntry quadraticEntry() {
  return {
      .key = "builtin",
      .name = "quadratic",
      .label = "Quadratic bowl",
      .options = {Option::number("gamma", "Curvature $γ$", Range::above(0), 10).logSlider(1, 100),
                  Option::number("angle", "Rotation in degrees", {}, 0).linearSlider(-90, 90)},
      .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
        const double radians = std::fmod(settings.number("angle"), 360) * std::acos(-1.0) / 180;
        return std::make_unique<Quadratic>(Eigen::Vector2d(1, settings.number("gamma")), radians);
      }};
}

ProblemEntry diagonalQuadraticEntry() {
  return {.key = "builtin",
          .name = "diagonal-quadratic",
          .label = "Quadratic with a chosen spectrum",
          .options = {Option::number("condition", "Condition number $κ$", Range::atLeast(1), 100)
                          .logSlider(1, 1e4),
                      Option::integer("clusters", "Clusters of eigenvalues", Range::atLeast(2))
                          .linearSlider(2, 20),
                      Option::number("spread", "Width of each cluster", Range::within(0, 1), 0)
                          .linearSlider(0, 1),
                      Option::data("eigenvalues", "Eigenvalues, given one by one")},
          .make = [](const Settings& settings,
                     std::optional<Index> dimension) -> std::unique_ptr<Problem> {
            return std::make_unique<Quadratic>(readEigenvalues(settings, dimension.value_or(2)));
          }};
}

}  // namespace descent
