#include "problems/models/hinge_dual.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"

// The dual maximizes Σαᵢ − λ‖w‖², where w = Σαᵢyᵢxᵢ/(2λ), over 0 ≤ αᵢ ≤ lossScale. An intercept
// adds the constraint Σαᵢyᵢ = 0, and is its multiplier.

namespace descent {
namespace {

/// The dual's value once the heavier class has been scaled down to meet the constraint.
double feasibleDualValue(const Classifier& hinge, Vector alpha) {
  const double imbalance = hinge.hasIntercept() ? alpha.dot(hinge.signs()) : 0;
  const double total = alpha.sum();
  for (Index i = 0; i < alpha.size(); ++i) {
    if (imbalance * hinge.signs()[i] <= 0) continue;
    alpha[i] *= (total - std::abs(imbalance)) / (total + std::abs(imbalance));
  }
  const Vector signedShares = alpha.cwiseProduct(hinge.signs());
  const Vector pull = hinge.X().transpose() * signedShares;
  return alpha.sum() - pull.squaredNorm() / (4 * hinge.penalty());
}

}  // namespace

// Coordinate ascent, with the constraint kept by the method of multipliers.
HingeBounds boundHingeLoss(const Classifier& hinge) {
  const Matrix cases = hinge.X().transpose();
  const double reach = 1 / (2 * hinge.penalty());
  const Vector curvatures = reach * cases.colwise().squaredNorm();
  const double atZero = hinge.lossScale() * static_cast<double>(hinge.rows());
  const double typical = curvatures.mean() / static_cast<double>(hinge.columns());
  const double rho = hinge.hasIntercept() ? std::max(typical, 1 / atZero) : 0;

  std::vector<Index> order(hinge.rows());
  std::iota(order.begin(), order.end(), 0);
  Random random(1);
  Vector alpha = Vector::Zero(hinge.rows());
  Vector w = Vector::Zero(hinge.columns());
  double b = 0;
  double imbalance = 0;

  HingeBounds bounds{0, Vector::Zero(hinge.dimension())};
  const Index sweeps = std::clamp<Index>(20'000'000 / cases.size(), 10, 3000);
  for (Index sweep = 1; sweep <= sweeps; ++sweep) {
    random.shuffle(order);
    for (const Index i : order) {
      const double y = hinge.signs()[i];
      const double slope = 1 - y * (cases.col(i).dot(w) + b + rho * imbalance);
      const double next =
          std::clamp(alpha[i] + slope / (curvatures[i] + rho), 0.0, hinge.lossScale());
      if (next == alpha[i]) continue;
      w += reach * y * (next - alpha[i]) * cases.col(i);
      imbalance += y * (next - alpha[i]);
      alpha[i] = next;
    }
    b += rho * imbalance;
    if (sweep % 10 != 0) continue;

    bounds.floor = std::max(bounds.floor, feasibleDualValue(hinge, alpha));
    bounds.x.head(hinge.columns()) = w;
    if (hinge.hasIntercept()) bounds.x[hinge.columns()] = b - w.dot(hinge.means());
    if (hinge.value(bounds.x) - bounds.floor <= 1e-13 * atZero) break;
  }
  return bounds;
}

}  // namespace descent
