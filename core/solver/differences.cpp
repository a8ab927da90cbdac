#include "solver/differences.hpp"

#include <cmath>

namespace descent {
namespace {

/// Difference quotients around one point. One that meets an undefined value is not finite.
class Quotients {
 public:
  Quotients(const VectorFunction& F, const VectorFunction& centre, const Vector& x)
      : F_(F), centre_(centre), x_(x) {}

  /// (F(x + h) − F(x)) / h, with an error of order h. A negative h looks backward.
  Vector forward(Index i, double h) {
    const Vector ahead = moved(i, h);
    return (F_(ahead) - here()) / (ahead[i] - x_[i]);
  }

  /// (F(x + h) − F(x − h)) / 2h, with an error of order h².
  Vector central(Index i, double h) {
    const Vector ahead = moved(i, h);
    const Vector behind = moved(i, -h);
    return (F_(ahead) - F_(behind)) / (ahead[i] - behind[i]);
  }

  /// From one side only, and as accurate as the scheme (Richardson).
  Vector oneSided(Scheme scheme, Index i, double h) {
    if (scheme == Scheme::forward) return forward(i, h);
    return 2 * forward(i, h / 2) - forward(i, h);
  }

  const Vector& here() {
    if (!here_) here_ = centre_(x_);
    return *here_;
  }

 private:
  /// Quotients divide by the move that floating point really made, which is never zero.
  Vector moved(Index i, double h) const {
    Vector point = x_;
    point[i] += h;
    if (point[i] == x_[i]) point[i] = std::nextafter(x_[i], std::copysign(infinity, h));
    return point;
  }

  const VectorFunction& F_;
  const VectorFunction& centre_;
  const Vector& x_;
  std::optional<Vector> here_;
};

/// ∂F/∂xᵢ, given the room that the box leaves below and above xᵢ.
Vector partialDerivative(Quotients& quotients, Scheme scheme, Index i, double h, double below,
                         double above) {
  const bool central = scheme == Scheme::central;
  const bool cramped = h > above || (central && h > below);
  if (cramped && std::max(below, above) > 0) {
    return quotients.oneSided(scheme, i, above >= below ? std::min(h, above) : -std::min(h, below));
  }
  // Close to the edge of its domain a function changes fast, so a much smaller step is tried before
  // a one-sided one.
  for (const double shrink : {1.0, 1e-3, 1e-6}) {
    if (!central && shrink < 1e-3) break;
    Vector slope = central ? quotients.central(i, shrink * h) : quotients.forward(i, shrink * h);
    if (slope.allFinite() || !quotients.here().allFinite()) return slope;
  }
  const Vector backward = quotients.oneSided(scheme, i, -h);
  return backward.allFinite() || !central ? backward : quotients.oneSided(scheme, i, h);
}

}  // namespace

double Differences::balancedStep(Scheme scheme, int order) {
  const int accuracy = scheme == Scheme::central ? 2 : 1;
  return std::pow(epsilon, 1.0 / (accuracy + order));
}

Matrix Differences::jacobian(const VectorFunction& F, const VectorFunction& centre, const Vector& x,
                             const Box& box) const {
  Quotients quotients(F, centre, x);
  const auto column = [&](Index i, double size) {
    return partialDerivative(quotients, scheme, i, step.value_or(relativeStep * size),
                             x[i] - box.lower[i], box.upper[i] - x[i]);
  };
  const bool relative = followsSmallVariables && !step;
  const Vector sizes = x.cwiseAbs().unaryExpr(
      [relative](double size) { return relative && size > 0 ? size : std::max(1.0, size); });
  Matrix J;
  for (Index i = 0; i < x.size(); ++i) {
    const Vector slope = column(i, sizes[i]);
    if (i == 0) J.resize(slope.size(), x.size());
    J.col(i) = slope;
  }
  if (!relative || !J.allFinite()) return J;

  // A variable that hardly matters at its own size is near zero, not in small units. It takes a
  // step that stands out from rounding.
  const Vector slopes = J.colwise().norm();
  const double scale = std::max(quotients.here().norm(), slopes.cwiseProduct(sizes).maxCoeff());
  for (Index i = 0; i < x.size(); ++i) {
    if (sizes[i] >= 1 || sizes[i] * slopes[i] > 1e-3 * scale) continue;
    J.col(i) = column(i, slopes[i] > scale ? scale / slopes[i] : 1);
  }
  return J;
}

Matrix complexStepJacobian(const ComplexFunction& F, const Vector& x, std::optional<double> step) {
  const double h = step.value_or(1e-30);
  ComplexVector point = x.cast<Complex>();
  Matrix J;
  for (Index i = 0; i < x.size(); ++i) {
    point[i] = {x[i], h};
    const Vector column = F(point).imag() / h;
    point[i] = x[i];
    if (i == 0) J.resize(column.size(), x.size());
    J.col(i) = column;
  }
  return J;
}

}  // namespace descent
