#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string_view>

#include "problems/box.hpp"

namespace descent {

enum class Scheme { exact, forward, central, complexStep };

constexpr std::array<std::string_view, 4> namesOf(Scheme /*scheme*/) {
  return {"exact", "forward", "central", "complex-step"};
}

/// A function with one output or many: f, a curve's residuals, or a gradient.
using VectorFunction = std::function<Vector(const Vector&)>;
using ComplexFunction = std::function<ComplexVector(const ComplexVector&)>;

/// Estimates derivatives by forward or central differences.
struct Differences {
  Scheme scheme;
  /// Without one, variable i steps by `relativeStep`·max(1, |xᵢ|).
  std::optional<double> step;
  double relativeStep = balancedStep(scheme, 1);
  /// Whether a variable below 1 first tries a step in proportion to itself. That suits the
  /// parameters of a curve, which come in any units.
  bool followsSmallVariables = false;

  /// The step at which truncation and rounding errors balance, for a derivative of this order.
  static double balancedStep(Scheme scheme, int order);

  /// Column i is ∂F/∂xᵢ. F is asked for its value at x itself only where that is needed, by
  /// `centre`. Probes keep to the box and to F's domain where they can.
  Matrix jacobian(const VectorFunction& F, const VectorFunction& centre, const Vector& x,
                  const Box& box) const;
};

/// Im F(x + ih·eⱼ) / h. Nothing is subtracted, so h may be as small as one likes.
Matrix complexStepJacobian(const ComplexFunction& F, const Vector& x, std::optional<double> step);

}  // namespace descent
