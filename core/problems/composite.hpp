#pragma once

#include <memory>
#include <optional>

#include "base/types.hpp"

namespace descent {

/// soft(t, λ) = sign(t)·max(|t| − λ, 0), the proximal operator of λ|t|
inline double softThreshold(double t, double threshold) {
  return std::abs(t) <= threshold ? 0 : t - std::copysign(threshold, t);
}

/// The smooth part ℓ at one point.
struct SmoothTerms {
  double value;
  Vector gradient;
};

/// argmin ℓ(w) + ½ρ Σ Dⱼ(wⱼ − vⱼ)² for a fixed D. It may keep a factorization between calls.
class SmoothProx {
 public:
  virtual ~SmoothProx() = default;

  virtual void setRho(double rho) = 0;
  virtual Vector at(const Vector& v) const = 0;
};

/// f = ℓ(w) + h(w), where ℓ is smooth and h has a proximal operator.
class Composite {
 public:
  virtual ~Composite() = default;

  /// w is the problem's x, less any variables that are minimized out, such as an intercept.
  virtual Vector variablesOf(const Vector& x) const { return x; }
  virtual Vector pointOf(const Vector& w) const { return w; }

  virtual SmoothTerms smoothAt(const Vector& w) const = 0;
  virtual double smoothValue(const Vector& w) const { return smoothAt(w).value; }
  /// ℓ's mean curvature over a move from w, which has this `length`. NaN if ℓ ends on the way.
  virtual double curvatureAlong(const Vector& w, const SmoothTerms& atW, const Vector& move,
                                double length) const;
  /// The Lipschitz constant of ∇ℓ, if it is known.
  virtual std::optional<double> lipschitzConstant() const { return std::nullopt; }
  /// The diagonal of ℓ's Hessian, if that is constant.
  virtual std::optional<Vector> hessianDiagonalOfSmoothPart() const { return std::nullopt; }

  /// argmin h(z) + Σ (zⱼ − vⱼ)² / 2tⱼ
  virtual Vector prox(Vector v, const Vector& t) const = 0;
  virtual bool proxIsSoftThreshold() const { return false; }

  /// Whether ℓ has a proximal operator too. `metric` is its D.
  virtual bool hasSmoothProx() const { return false; }
  virtual std::unique_ptr<SmoothProx> smoothProx(const Vector& /*metric*/) const { return nullptr; }
};

}  // namespace descent
