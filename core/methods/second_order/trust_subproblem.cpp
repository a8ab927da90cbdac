#include "methods/second_order/trust_subproblem.hpp"

namespace descent {
namespace {

constexpr int mostShifts = 100;

bool fitsInRegion(const Vector& p, double radius) {
  return p.stableNorm() <= radius * (1 + 1e-10);
}

/// Newton's step on 1/‖p(λ)‖ = 1/radius, which is nearly linear in λ. From below it never
/// overshoots. `give` is uᵀ(H + λI)⁻¹u for the unit vector u along p.
double shiftIncrease(const Vector& p, double give, double radius) {
  return (p.stableNorm() / radius - 1) / give;
}

Vector clippedTo(const Vector& p, double radius) {
  return p * std::min(1.0, radius / p.stableNorm());
}

}  // namespace

TrustSubproblem::TrustSubproblem(const Vector& g, const Matrix& H)
    : g_(g), H_(H), factors_(PositiveDefinite::factorize(H)) {
  if (factors_ && factors_->solve(g).allFinite()) return;
  factors_.reset();

  Spectrum parts = gradedSpectrum(H);
  Q_ = std::move(parts.vectors);
  slopes_ = partsAlong(Q_, g);
  // A direction that is flat and level but for rounding must not draw the step to the boundary.
  const double noise = eigenvalueNoise(parts.values);
  for (Index i = 0; i < g.size(); ++i) {
    if (slopes_[i] == 0 && std::abs(parts.values[i]) <= noise) parts.values[i] = 0;
  }
  lift_ = std::max(0.0, -parts.values.minCoeff());
  curvatures_ = parts.values.array() + lift_;
}

TrustRegionStep TrustSubproblem::solve(double radius) const {
  return factors_ ? solveConvex(radius) : solveInEigenbasis(radius);
}

/// Newton's step if it fits. Otherwise raises the shift until the step has shrunk to the radius.
TrustRegionStep TrustSubproblem::solveConvex(double radius) const {
  std::optional<PositiveDefinite> factors = factors_;
  double shift = 0;
  Vector p = factors->solve(-g_);
  for (int i = 0; i < mostShifts && !fitsInRegion(p, radius); ++i) {
    const Vector u = p / p.stableNorm();
    const double raised = shift + shiftIncrease(p, u.dot(factors->solve(u)), radius);
    factors = PositiveDefinite::factorize(shifted(H_, raised));
    if (!factors || raised == shift) break;
    shift = raised;
    p = factors->solve(-g_);
  }
  return {clippedTo(p, radius), shift, false};
}

/// The same search where H is diagonal, beginning at the shift that makes it semidefinite.
TrustRegionStep TrustSubproblem::solveInEigenbasis(double radius) const {
  // No smaller shift can do, because one coordinate alone would leave the ball.
  double extra = std::max(0.0, (slopes_.cwiseAbs() / radius - curvatures_).maxCoeff());
  const auto solveShifted = [&](const Vector& v) -> Vector {
    return v.binaryExpr(curvatures_,
                        [&](double part, double c) { return part == 0 ? 0 : part / (c + extra); });
  };
  Vector p = solveShifted(-slopes_);
  for (int i = 0; i < mostShifts && !fitsInRegion(p, radius); ++i) {
    const Vector u = p / p.stableNorm();
    extra += shiftIncrease(p, u.dot(solveShifted(u)), radius);
    p = solveShifted(-slopes_);
  }
  p = clippedTo(p, radius);

  // The hard case: even the least shift leaves p inside. The rest of the way to the boundary lies
  // along the most negative curvature, where the model falls on either side.
  const bool hardCase = lift_ > 0 && extra == 0;
  if (hardCase) {
    Index lowest = 0;
    curvatures_.minCoeff(&lowest);
    p[lowest] = radius * std::sqrt(std::max(0.0, 1 - square(p.stableNorm() / radius)));
  }
  return {Q_ * p, lift_ + extra, hardCase};
}

}  // namespace descent
