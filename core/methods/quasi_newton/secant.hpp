#pragma once

#include "base/inverse.hpp"
#include "methods/restart.hpp"
#include "problems/standard_units.hpp"
#include "spec/entries.hpp"

// What the quasi-Newton methods share. B approximates the Hessian, and H is its inverse.
// H starts as γM. M is the identity, unless a model's columns are in raw units: then it undoes
// them.

namespace descent {

/// A pair that the approximation has taken in, so that now Bs = y.
struct SecantUpdate {
  VectorView s;
  VectorView y;
  double sy;
  DESCENT_EVENT("update", s, y, sy)
};

/// A pair that would have ruined the approximation.
struct SkippedUpdate {
  VectorView s;
  VectorView y;
  double sy;
  DESCENT_EVENT("skip", s, y, sy)
};

/// A step s and the change y in the gradient along it: one measurement of the curvature.
struct Secant {
  Vector s;
  Vector y;
  double sy = 0;
  bool positive = false;  ///< whether sᵀy > 0, by more than the rounding of that sum
  double stiffening = 1;  ///< the curvature at the end of s, over its mean along s

  /// Takes the pair from a step of t along the ray.
  void measure(const Walker& walker, Ray& ray, double t);

  bool curvesUp() const { return positive; }
  /// The γ for which γMy is closest to s: the multiple that best imitates the inverse Hessian.
  double scale(const StandardUnits& units) const {
    const double length = units.steepness(y);
    return sy / length / length;
  }

  SecantUpdate used() const { return {s, y, sy}; }
  SkippedUpdate skipped() const { return {s, y, sy}; }
};

inline StandardUnits startingUnits(const Walker& walker) {
  return StandardUnits::toStartFrom(walker.problem(), walker.box());
}

/// The γ of H = γM before any curvature is known. It gives a step of length 1 in any units of f.
inline double blindScale(const Walker& walker, const StandardUnits& units) {
  return 1 / units.steepness(walker.box().projectGradient(walker.x(), walker.gradient()));
}

/// The step that a line search should try first along d = −Hg. It is the model's own step of 1,
/// unless there is evidence against that. `last` is null while H is blind.
double expectedStep(const Walker& walker, const Vector& d, const Secant* last);

/// B, worked out from H only if somebody is watching.
struct InverseView {
  const Matrix* H;
  void writeTo(Writer& out) const { out.write(inverseOf(*H)); }
};

/// The quadratic that the method believes in at x.
template <class HessianView>
struct SecantModel {
  VectorView x;
  double f;
  VectorView gradient;
  HessianView hessian;
  DESCENT_EVENT("model", x, f, gradient, hessian)
};

inline bool showsModel(const Walker& walker) {
  return walker.x().size() <= 10;
}

inline SecantModel<InverseView> modelOf(const Walker& walker, const Matrix& H) {
  return {walker.x(), walker.f(), walker.gradient(), {&H}};
}

inline constexpr Needs roomForDenseUpdates{
    "a smooth function of at most 2000 variables, since it stores a full matrix",
    [](const Problem& problem) { return problem.isSmooth() && problem.dimension() <= 2000; }};

}  // namespace descent
