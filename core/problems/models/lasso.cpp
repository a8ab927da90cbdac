#include "base/linear_algebra.hpp"
#include "base/normal_equations.hpp"
#include "kernels/columns.hpp"
#include "problems/composite.hpp"
#include "problems/entry.hpp"
#include "problems/least_squares.hpp"

namespace descent {
namespace {

/// Ridge regression, drawn towards v instead of zero. One factorization serves until ρ changes.
class SquaredLossProx final : public SmoothProx {
 public:
  SquaredLossProx(const LeastSquares& model, const Vector& metric)
      : model_(model),
        lengths_(metric.cwiseSqrt()),
        scaledX_(model.X() * lengths_.cwiseInverse().asDiagonal()),
        equations_(scaledX_) {}

  void setRho(double rho) override { equations_.setShift(rho / (2 * model_.lossScale())); }

  Vector at(const Vector& v) const override {
    return v + equations_.solve(model_.residual(v)).cwiseQuotient(lengths_);
  }

 private:
  const LeastSquares& model_;
  Vector lengths_;
  Matrix scaledX_;
  NormalEquations equations_;
};

/// Squared loss + λ‖w‖₁
class Lasso final : public LeastSquares, public Composite, public DualityGap {
 public:
  using LeastSquares::LeastSquares;

  std::unique_ptr<LinearModel> onData(ModelData data) const override {
    return std::make_unique<Lasso>(std::move(data));
  }

  bool isSmooth() const override { return false; }
  double value(const Vector& x) const override { return loss(x) + penaltyOn(weightsOf(x)); }
  Matrix hessian(const Vector& /*x*/) const override { return lossHessian(); }

  Vector gradient(const Vector& x) const override {
    Vector g = lossGradient(x);
    for (Index j = 0; j < columns(); ++j) {
      g[j] = x[j] == 0 ? softThreshold(g[j], penalty()) : g[j] + penalty() * sign(x[j]);
    }
    return g;
  }

  Penalty penaltyKind() const override { return Penalty::l1; }
  /// A path starts from λmax.
  double penalty() const override { return lambda().value_or(lambdaMax()); }
  double penaltyOn(const Vector& w) const override { return penalty() * w.lpNorm<1>(); }
  Vector penaltyGradient(const Vector& w) const override { return penalty() * w.cwiseSign(); }
  /// A kink has none. As a scale for steps, this is λ over the largest weight that could pay off.
  double penaltyCurvature() const override {
    return square(penalty()) / (lossAtZero() > 0 ? lossAtZero() : 1);
  }

  const DualityGap* dualityGap() const override { return this; }
  Certificate certify(const Vector& x) const override { return lassoGap(penalty(), x); }

  const Composite* composite() const override { return this; }
  Vector variablesOf(const Vector& x) const override { return weightsOf(x); }
  Vector pointOf(const Vector& w) const override { return withBestIntercept(w); }

  SmoothTerms smoothAt(const Vector& w) const override {
    const Vector r = residual(w);
    return {lossScale() * r.squaredNorm(), -correlations(r)};
  }

  double curvatureAlong(const Vector& /*w*/, const SmoothTerms& /*atW*/, const Vector& move,
                        double length) const override {
    const Vector change = X() * move;
    return 2 * lossScale() * square(change.norm() / length);
  }

  std::optional<double> lipschitzConstant() const override {
    return largestEigenvalue(
        [this](const Vector& v) { return correlations(Columns(X()).times(v.data())); }, columns());
  }

  std::optional<Vector> hessianDiagonalOfSmoothPart() const override { return curvatures(); }

  bool proxIsSoftThreshold() const override { return true; }

  Vector prox(Vector v, const Vector& t) const override {
    const double lambda = penalty();
    for (Index j = 0; j < v.size(); ++j) v[j] = softThreshold(v[j], lambda * t[j]);
    return v;
  }

  bool hasSmoothProx() const override { return true; }

  std::unique_ptr<SmoothProx> smoothProx(const Vector& metric) const override {
    return std::make_unique<SquaredLossProx>(*this, metric);
  }

  /// L is the loss's greatest curvature over the weights, which limits ISTA's step.
  void writeFacts(Writer& out) const override {
    constexpr Index mostColumns = 100;
    constexpr Index mostCells = 100000;
    out.field("lambdaMax", lambdaMax());
    if (columns() > mostColumns || X().size() > mostCells) return;
    Matrix H = Matrix::Zero(columns(), columns());
    Columns(X()).addGram(2 * lossScale(), H);
    out.field("L", spectrum(H).values.maxCoeff());
  }
};

}  // namespace

ProblemEntry lassoEntry() {
  return {.key = "model",
          .name = "lasso",
          .label = "Lasso",
          .options = LinearModel::options(),
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Lasso>(settings);
          }};
}

}  // namespace descent
