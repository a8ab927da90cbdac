#include "methods/quasi_newton/secant.hpp"

#include <algorithm>

#include "kernels/vectors.hpp"

namespace descent {

void Secant::measure(const Walker& walker, Ray& ray, double t) {
  s = difference(ray.point(t), walker.x());
  y = difference(ray.gradient(t), walker.gradient());
  sy = dot(s, y);
  positive = sy > epsilon * absoluteDot(s, y);

  // From the cubic with both values and both slopes, unless rounding in f drowns it.
  const double rise = ray.value(t) - ray.f0();
  const bool reliable = sy > 1e-10 * std::abs(ray.f0());
  stiffening = reliable ? 4 + 6 * (dot(walker.gradient(), s) - rise) / sy : 1;
}

double expectedStep(const Walker& walker, const Vector& d, const Secant* last) {
  if (walker.isBounded()) return 1;  // a shorter step would miss the bounds that d aims at
  const double fall = -dot(walker.gradient(), d);  // equal to dᵀBd

  // Many functions are never negative, and a parabola that is not has its bottom by 2f / fall.
  if (last == nullptr) return walker.f() > 0 ? std::clamp(2 * walker.f() / fall, 0.01, 1.0) : 1;
  if (!last->curvesUp()) return 1;

  // B holds the mean curvature along s. What counts now is that at its end, as far as d follows s.
  const double yd = dot(last->y, d);
  const double alignment = (yd / last->sy) * (yd / fall);
  const double curvature = 1 + alignment * (last->stiffening - 1);
  return std::abs(curvature - 1) > 0.15 ? 1 / std::clamp(curvature, 0.25, 2.0) : 1;
}

}  // namespace descent
