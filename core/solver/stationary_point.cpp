#include "solver/stationary_point.hpp"

#include "base/linear_algebra.hpp"

namespace descent {
namespace {

PointKind kindByCurvature(const Matrix& hessian) {
  if (!hessian.allFinite()) return PointKind::unknown;

  // Scaling to a unit diagonal keeps the eigenvalues' signs and takes the variables' units out.
  Vector scale = hessian.diagonal().cwiseAbs().cwiseSqrt();
  scale = (scale.array() > 0).select(scale.cwiseInverse(), 1);
  const Vector curvatures = spectrum(scale.asDiagonal() * hessian * scale.asDiagonal()).values;
  const double noise = 1e-12 * curvatures.cwiseAbs().maxCoeff();
  const double least = curvatures.minCoeff();
  const double most = curvatures.maxCoeff();
  if (least > noise) return PointKind::minimum;
  if (most < -noise) return PointKind::maximum;
  return least < -noise && most > noise ? PointKind::saddle : PointKind::unknown;
}

/// A variable that the gradient presses against its bound raises f whichever way it can move, so
/// only the curvature of the others matters.
PointKind kindInBox(const SolverState& state, const Matrix& hessian) {
  const Box& box = state.box();
  const Vector scale = state.extent().localScale(state.x());
  std::vector<Index> free;
  bool someStrictlyActive = false;
  bool someWeaklyActive = false;
  for (Index i = 0; i < hessian.rows(); ++i) {
    if (box.lower[i] == box.upper[i]) continue;
    // A slope counts if it outweighs the curvature over a small share of the variable's scale.
    const double slope = state.gradient()[i];
    const double curvature = std::isfinite(hessian(i, i)) ? std::abs(hessian(i, i)) : 0;
    if (box.holds(state.x(), i, slope) && std::abs(slope) > 1e-6 * scale[i] * curvature) {
      someStrictlyActive = true;
    } else {
      free.push_back(i);
      someWeaklyActive = someWeaklyActive || box.touches(state.x(), i);
    }
  }
  if (free.empty()) return PointKind::minimum;
  const PointKind kind = kindByCurvature(hessian(free, free));
  if (kind == PointKind::maximum && someStrictlyActive) return PointKind::saddle;
  // The directions that curve down may all leave the box.
  return kind == PointKind::saddle && someWeaklyActive ? PointKind::unknown : kind;
}

}  // namespace

PointKind classify(SolverState& state) {
  if (!state.hasGradient() || !state.problem().hasHessian()) return PointKind::unknown;
  if (state.problem().isStrictlyConvex()) return PointKind::minimum;
  constexpr Index largestCheapHessian = 200;
  if (state.x().size() > largestCheapHessian) return PointKind::unknown;
  Evaluator exact = state.diagnostics();
  const Matrix hessian = exact.hessian(state.x());
  if (state.isBounded()) return kindInBox(state, hessian);
  const PointKind kind = kindByCurvature(hessian);
  if (kind == PointKind::unknown) return kind;

  // The point is only near a stationary one, and a curvature that vanishes there, as that of x³
  // does, may have either sign here. So the verdict must hold a little way beyond it too.
  const Vector step = -solveLeastSquares(hessian, state.gradient());
  const Vector beyond = state.x() + 4 * step;
  const Matrix there = exact.hessian(beyond);
  if (kindByCurvature(there) != kind) return PointKind::unknown;

  // On a slope that flattens for ever, as exp(−x) does, the curvature fades and f keeps falling.
  const bool fades = step.dot(there * step) < step.dot(hessian * step) / 2;
  const bool endless =
      fades && (!state.problem().hasGradient() || exact.gradient(beyond).dot(step) < 0);
  return kind == PointKind::minimum && endless ? PointKind::unknown : kind;
}

}  // namespace descent
