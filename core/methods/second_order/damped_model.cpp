#include "methods/second_order/damped_model.hpp"

#include "base/symmetric.hpp"

namespace descent {
namespace {

/// Marquardt's scales, the lengths of J's columns, make the steps independent of the parameters'
/// units. But a parameter with next to no effect so far, like b in a·exp(bx) when a is tiny, would
/// then take an enormous step. So the floor scales each as if a change of its own size, or of 1,
/// could account for all of r.
Vector parameterScales(const Linearization& local, const Vector& x, bool floored) {
  Vector D(local.J.cols());
  const double misfit = local.r.stableNorm();
  for (Index j = 0; j < D.size(); ++j) {
    const double floor = floored ? misfit / std::max(1.0, std::abs(x[j])) : 0;
    D[j] = std::max({local.J.col(j).stableNorm(), floor, std::numeric_limits<double>::min()});
  }
  return D;
}

}  // namespace

DampedModel::DampedModel(SolverState& state, bool floorsScales)
    : g_(state.gradient()),
      room_{state.box().lower - state.x(), state.box().upper - state.x()},
      distance_(typicalDistance(state.x())) {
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

// An active-set method that only adds bounds. Each round goes toward the minimizer in the free
// variables until one meets its bound, so the model falls all the way.
std::optional<Vector> DampedModel::step(double mu) const {
  constexpr int mostRounds = 10;
  const Vector origin = Vector::Zero(g_.size());
  std::vector<bool> fixed(g_.size());
  for (Index i = 0; i < g_.size(); ++i) fixed[i] = room_.holds(origin, i, g_[i]);

  Vector p = origin;
  for (int round = 0; round < mostRounds; ++round) {
    std::optional<Vector> best = stepWithFixed(mu, fixed, p);
    if (!best || !best->allFinite() || room_.project(*best) == *best) return best;
    const Vector toward = *best - p;
    const Vector arrivals = room_.breakpoints(p, toward);
    const double first = arrivals.minCoeff();
    p = room_.project(p + first * toward);
    for (Index i = 0; i < p.size(); ++i) {
      if (arrivals[i] > first) continue;
      p[i] = room_.boundToward(i, toward[i]);
      fixed[i] = true;
    }
  }
  return p;
}

std::optional<Vector> DampedModel::stepWithFixed(double mu, const std::vector<bool>& fixed,
                                                 Vector p) const {
  const Index n = p.size();
  for (Index j = 0; j < n; ++j) {
    if (!fixed[j]) p[j] = 0;
  }
  Vector solved;
  if (local_) {
    solved = dampedLeastSquares(mu, fixed, local_->r + local_->J * p);
  } else {
    Matrix A = shifted(H_, mu);
    for (Index j = 0; j < n; ++j) {
      if (!fixed[j]) continue;
      A.row(j).setZero();
      A.col(j) = Vector::Unit(n, j);
    }
    const auto damped = PositiveDefinite::factorize(A);
    if (!damped) return std::nullopt;
    solved = damped->solve(-g_ - H_ * p);
  }
  for (Index j = 0; j < n; ++j) {
    if (!fixed[j]) p[j] = solved[j];
  }
  return p;
}

// The same equations as a least-squares problem, since forming JᵀJ would square its condition.
Vector DampedModel::dampedLeastSquares(double mu, const std::vector<bool>& fixed,
                                       const Vector& r) const {
  const Index m = local_->J.rows();
  const Index n = local_->J.cols();
  Matrix A = Matrix::Zero(m + n, n);
  A.topRows(m) = local_->J * D_.cwiseInverse().asDiagonal();
  A.bottomRows(n).diagonal().setConstant(std::sqrt(mu));
  for (Index j = 0; j < n; ++j) {
    if (fixed[j]) A.col(j).setZero();
  }
  Vector b = Vector::Zero(m + n);
  b.head(m) = -r;
  return solveLeastSquares(A, b).cwiseQuotient(D_);
}

// The constants are Transtrum and Sethna's.
Vector DampedModel::accelerated(SolverState& state, const Vector& p, double mu) const {
  constexpr double h = 0.1;
  const Vector ahead = state.residualsAt(state.x() + h * p);
  const Vector bend = 2 / h * ((ahead - local_->r) / h - local_->J * p);  // r″ along p
  if (!bend.allFinite()) return p;
  std::vector<bool> fixed(p.size());
  for (Index i = 0; i < p.size(); ++i) fixed[i] = room_.touches(p, i);
  const Vector a = dampedLeastSquares(mu, fixed, bend);
  const bool isSmall =
      2 * a.cwiseProduct(D_).stableNorm() <= 0.75 * p.cwiseProduct(D_).stableNorm();
  return isSmall ? room_.project(p + a / 2) : p;
}

double DampedModel::decrease(const Vector& p) const {
  return -g_.dot(p) - (local_ ? (local_->J * p).squaredNorm() : p.dot(H_ * p) / 2);
}

double DampedModel::steepness(const Vector& gradient) const {
  return room_.projectGradient(Vector::Zero(g_.size()), gradient).cwiseQuotient(D_).stableNorm();
}

bool DampedModel::floorHidesDecrease() const {
  if (!local_ || D_ == parameterScales(*local_, Vector(), false)) return false;
  return (local_->J * solveLeastSquares(local_->J, local_->r)).squaredNorm() > noise_;
}

double DampedModel::visibleDamping(double mu) const {
  // A heavily damped step is along the gradient, and lowers f by about ‖D⁻¹g‖²/μ.
  const double enough = square(steepness(g_)) / (1e4 * noise_);
  const double negligible =
      1e-6 * H_.diagonal().cwiseAbs().cwiseQuotient(D_).cwiseQuotient(D_).minCoeff();
  return std::max(std::min(mu, std::max(enough, negligible)), 1e-300);
}

}  // namespace descent
