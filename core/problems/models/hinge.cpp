#include "problems/duality_gap.hpp"
#include "problems/entry.hpp"
#include "problems/models/hinge_dual.hpp"

namespace descent {
namespace {

/// Hinge loss, max(0, 1 − m) for the margin m, + λ‖w‖². It always has a minimizer.
class Hinge final : public Classifier, public DualityGap {
 public:
  using Classifier::Classifier;

  MarginLoss marginLoss() const override { return MarginLoss::hinge; }

  std::unique_ptr<LinearModel> onData(ModelData data) const override {
    return std::make_unique<Hinge>(std::move(data));
  }

  double caseLoss(Index i, double prediction) const override {
    return std::max(1 - signs()[i] * prediction, 0.0);
  }

  double caseSlope(Index i, double prediction) const override {
    return signs()[i] * prediction < 1 ? -signs()[i] : 0;
  }

  /// A kink has none. This is the slope's jump over the width of the margin, as a scale for steps.
  double caseCurvatureBound() const override { return 1; }

  Matrix hessian(const Vector& /*x*/) const override { return hessianWith(Vector::Zero(rows())); }
  bool isSmooth() const override { return false; }

  const DualityGap* dualityGap() const override { return this; }

  Certificate certify(const Vector& x) const override {
    const double f = value(x);
    // Without a penalty the floor is only zero, but a zero subgradient is proof too.
    if (penalty() == 0 && gradient(x).isZero(0)) return {f, 0};
    return {f, relativeGap(f)};
  }

  void writeFacts(Writer& out) const override {
    constexpr Index mostCells = 100'000;
    if (penalty() == 0 || X().size() > mostCells) return;
    const double f = value(bounds().x);
    if (!(relativeGap(f) <= 1e-7)) return;
    out.field("minimizer", bounds().x);
    out.field("minimum", f);
  }

 private:
  /// How far f may be above the minimum, as a share of the objective at zero.
  double relativeGap(double f) const {
    const double floor = penalty() > 0 ? bounds().floor : 0;
    return std::max(f - floor, 0.0) / (lossScale() * static_cast<double>(rows()));
  }

  const HingeBounds& bounds() const {
    if (!bounds_) bounds_ = boundHingeLoss(*this);
    return *bounds_;
  }

  mutable std::optional<HingeBounds> bounds_;
};

}  // namespace

ProblemEntry hingeEntry() {
  return {.key = "model",
          .name = "hinge",
          .label = "Hinge-loss classifier",
          .options = LinearModel::options(),
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Hinge>(settings);
          }};
}

}  // namespace descent
