#include "methods/second_order/damped_model.hpp"

#include "base/symmetric.hpp"

namespace descent {
namespace {

/// Marquardt's scales, the lengths of J's columns, make the steps independent of the parameters'
/// units. But a parameter with next to no effect so far, like b in a·exp(bx) when a is tiny, would
/// then take an enormous step. So the floor scales each as if a change of its own size, or of 1,
/// could account for all of r.
Vector parameterScales(const Linearization& local, const Vector& x, bool floored) {
  Vector D(x.size());
  const double misfit = local.r.stableNorm();
  for (Index j = 0; j < x.size(); ++j) {
    const double floor = floored ? misfit / std::max(1.0, std::abs(x[j])) : 0;
    D[j] = std::max({local.J.col(j).stableNorm(), floor, std::numeric_limits<double>::min()});
  }
  return D;
}

}  // namespace

DampedModel::DampedModel(SolverState& state, bool floorsScales)
    : g_(state.gradient()), distance_(typicalDistance(state.x())) {
  if (const SumOfSquares* squares = state.problem().sumOfSquares()) {
    local_ = state.linearizationAt(state.x());
    H_ = 2 * local_->J.transpose().lazyProduct(local_->J);
    D_ = parameterScales(*local_, state.x(), floorsScales);
    noise_ = squares->roundingError(local_->r);
  } else {
    H_ = finiteHessian(state);
    D_ = Vector::Ones(g_.size());
    noise_ = 1e-14 * std::abs(state.f());
  }
}

double DampedModel::firstDamping() const {
  if (local_) return 0.01;
  const double curvature = H_.cwiseAbs().maxCoeff();
  return std::max(1e-3 * curvature, 1e-3 * g_.stableNorm() / distance_);
}

std::optional<Vector> DampedModel::step(double mu) const {
  if (!local_) {
    const auto damped = PositiveDefinite::factorize(shifted(H_, mu));
    if (!damped) return std::nullopt;
    return damped->solve(-g_);
  }
  // The same equations as a least-squares problem, since forming JᵀJ would square its condition.
  const Index m = local_->J.rows();
  const Index n = local_->J.cols();
  Matrix A = Matrix::Zero(m + n, n);
  A.topRows(m) = local_->J * D_.cwiseInverse().asDiagonal();
  A.bottomRows(n).diagonal().setConstant(std::sqrt(mu));
  Vector b = Vector::Zero(m + n);
  b.head(m) = -local_->r;
  return solveLeastSquares(A, b).cwiseQuotient(D_);
}

double DampedModel::decrease(const Vector& p) const {
  return -g_.dot(p) - (local_ ? (local_->J * p).squaredNorm() : p.dot(H_ * p) / 2);
}

bool DampedModel::isFlatter(const Vector& gradient) const {
  return gradient.cwiseQuotient(D_).stableNorm() < g_.cwiseQuotient(D_).stableNorm();
}

double DampedModel::visibleDamping(double mu) const {
  // A heavily damped step is along the gradient, and lowers f by about ‖D⁻¹g‖²/μ.
  const double enough = g_.cwiseQuotient(D_).squaredNorm() / (1e4 * noise_);
  const double negligible =
      1e-6 * H_.diagonal().cwiseAbs().cwiseQuotient(D_).cwiseQuotient(D_).minCoeff();
  return std::max(std::min(mu, std::max(enough, negligible)), 1e-300);
}

}  // namespace descent
