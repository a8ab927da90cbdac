#include "run/stationary_point.hpp"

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
PointKind kindInBox(const Walker& walker, const Matrix& hessian) {
  const Box& box = walker.box();
  std::vector<Index> loose;
  bool somePressed = false;
  bool someResting = false;
  for (Index i = 0; i < hessian.rows(); ++i) {
    if (box.lower[i] == box.upper[i]) continue;
    if (std::abs(walker.gradient()[i]) > walker.rules().tolerance) {
      somePressed = true;
    } else {
      loose.push_back(i);
      someResting = someResting || box.touches(walker.x(), i);
    }
  }
  if (loose.empty()) return PointKind::minimum;
  const PointKind kind = kindByCurvature(hessian(loose, loose));
  if (kind == PointKind::maximum && somePressed) return PointKind::saddle;
  // The directions that curve down may all leave the box.
  return kind == PointKind::saddle && someResting ? PointKind::unknown : kind;
}

}  // namespace

PointKind classify(const Walker& walker) {
  if (walker.problem().isStrictlyConvex()) return PointKind::minimum;
  constexpr Index largestCheapHessian = 200;
  if (walker.x().size() > largestCheapHessian) return PointKind::unknown;
  const Matrix hessian = walker.problem().hessian(walker.x());
  if (walker.isBounded()) return kindInBox(walker, hessian);
  const PointKind kind = kindByCurvature(hessian);
  if (kind == PointKind::unknown) return kind;

  // The point is only near a stationary one, and a curvature that vanishes there, as that of x³
  // does, may have either sign here. So the verdict must hold a little way beyond it too.
  const Vector step = -leastSquares(hessian, walker.gradient());
  const Vector beyond = walker.x() + 4 * step;
  const Matrix there = walker.problem().hessian(beyond);
  if (kindByCurvature(there) != kind) return PointKind::unknown;

  // On a slope that flattens for ever, as exp(−x) does, the curvature fades and f keeps falling.
  const bool fades = step.dot(there * step) < step.dot(hessian * step) / 2;
  const bool endless = fades && walker.problem().gradient(beyond).dot(step) < 0;
  return kind == PointKind::minimum && endless ? PointKind::unknown : kind;
}

std::string_view pointName(PointKind kind) {
  constexpr std::array names = {"unknown", "minimum", "saddle", "maximum"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view warningAbout(PointKind kind) {
  if (kind == PointKind::saddle) return " This point is a saddle, not a minimum.";
  if (kind == PointKind::maximum) return " This point is a maximum, not a minimum.";
  return "";
}

}  // namespace descent
