#include "solver/newton_step.hpp"

#include <functional>
#include <vector>

#include "base/symmetric.hpp"
#include "problems/standardization.hpp"
#include "solver/solver_state.hpp"

namespace descent {
namespace {

/// The derivatives at the current point in the variables that no bound holds.
class LocalDerivatives {
 public:
  explicit LocalDerivatives(SolverState& state)
      : state_(state), evaluator_(state.diagnostics()), whole_(state.gradient()) {
    if (state.derivatives().gradient != Scheme::exact && state.problem().hasGradient()) {
      whole_ = evaluator_.gradient(state.x());
    }
    free_ = Vector::Ones(whole_.size());
    for (Index i = 0; i < whole_.size(); ++i) {
      const Box& box = state.box();
      if (box.holds(state.x(), i, whole_[i]) || box.lower[i] == box.upper[i]) free_[i] = 0;
    }
  }

  Vector gradient() const { return restricted(whole_); }
  bool isFree(Index i) const { return free_[i] > 0; }
  Vector restricted(const Vector& v) const { return (free_.array() > 0).select(v, 0); }

  Matrix hessian() {
    const Problem& problem = state_.problem();
    if (problem.hasHessian() || !problem.hasGradient()) return evaluator_.hessian(state_.x());
    const Index n = whole_.size();
    Matrix H = Matrix::Zero(n, n);
    for (Index j = 0; j < n; ++j) {
      if (isFree(j)) H.col(j) = differenceAlong(Vector::Unit(n, j));
    }
    return (H + H.transpose()) / 2;
  }

  Vector hessianTimes(const Vector& v) {
    const Problem& problem = state_.problem();
    const bool isExact = problem.hasHessianProduct() && problem.hasHessian();
    return restricted(isExact || !problem.hasGradient() ? evaluator_.hessianTimes(state_.x(), v)
                                                        : differenceAlong(v));
  }

 private:
  /// Unlike the evaluator's differences, this takes its step from the run and assumes no units.
  Vector differenceAlong(const Vector& v) {
    const Vector& x = state_.x();
    const Box& box = state_.box();
    double t = 1e-6 / v.cwiseQuotient(state_.extent().localScale(x)).lpNorm<Eigen::Infinity>();
    Vector there = x + t * v;
    // Like a method, it asks for a gradient only where it has found f to be defined.
    if (box.project(there) != there || !std::isfinite(evaluator_.value(there))) {
      t = -t;
      there = box.project(x + t * v);
      if (!std::isfinite(evaluator_.value(there))) return Vector::Constant(x.size(), notANumber);
    }
    return (evaluator_.gradient(there) - whole_) / t;
  }

  const SolverState& state_;
  Evaluator evaluator_;
  Vector whole_;
  Vector free_;
};

/// Solves with the Hessian scaled to a unit diagonal, which takes the variables' units out.
NewtonStep stepByFactorization(const SolverState& state, LocalDerivatives& local) {
  const Index n = state.x().size();
  Vector g = local.gradient();
  Matrix H = local.hessian();
  NewtonStep step{Vector::Zero(n), 0, Vector::Zero(n)};
  Vector inverseScales = Vector::Zero(n);
  for (Index i = 0; i < n; ++i) {
    const Vector column = local.restricted(H.col(i));
    if (!local.isFree(i) || !column.allFinite() || column.isZero(0)) {
      if (g[i] != 0) step.p[i] = -g[i] * infinity;
      if (g[i] != 0) step.decrease = infinity;
      continue;
    }
    step.scales[i] = std::sqrt(std::abs(H(i, i)));
    inverseScales[i] = step.scales[i] > 0 ? 1 / step.scales[i] : 1;
  }
  for (Index j = 0; j < n; ++j) {
    for (Index i = 0; i < n; ++i) {
      const bool counts = inverseScales[i] > 0 && inverseScales[j] > 0;
      H(i, j) = counts ? H(i, j) * inverseScales[i] * inverseScales[j] : i == j ? 1 : 0;
    }
  }
  g = g.cwiseProduct(inverseScales);
  if (!H.allFinite() || !g.allFinite())
    return {Vector::Constant(n, infinity), infinity, step.scales};

  Vector z;
  if (const auto factors = PositiveDefinite::factorize(H)) {
    z = factors->solve(g);
  } else {
    const auto [curvatures, directions] = spectrum(H);
    const double flat = eigenvalueNoise(curvatures);
    // A slope is rounding error if rounding x could cause it, and the run has seen far steeper.
    const double level =
        std::min(flat * state.x().cwiseProduct(step.scales).stableNorm() + 1e-7 * g.stableNorm(),
                 1e-7 * state.extent().steepest().cwiseProduct(inverseScales).stableNorm());
    Vector parts = directions.transpose() * g;
    for (Index k = 0; k < n; ++k) {
      const bool isNull = std::abs(curvatures[k]) <= flat && std::abs(parts[k]) <= level;
      step.singular = step.singular || isNull;
      parts[k] = isNull ? 0 : parts[k] / std::max(std::abs(curvatures[k]), flat);
    }
    z = directions * parts;
  }
  step.p -= z.cwiseProduct(inverseScales);
  step.decrease += g.dot(z) / 2;
  return step;
}

/// A model's columns give their own preconditioner. Otherwise each variable is measured by its
/// size or its range.
NewtonStep stepByConjugateGradients(const SolverState& state, LocalDerivatives& local,
                                    NewtonBudget budget) {
  const Problem& problem = state.problem();
  const Vector& x = state.x();
  Vector sizes = state.extent().range(x).cwiseMax(x.cwiseAbs());
  sizes = (sizes.array() > 0).select(sizes, sizes.isZero(0) ? 1 : sizes.mean());
  const Standardization units = Standardization::ofRawColumns(problem, state.box());
  const auto precondition = [&](const Vector& r) {
    return local.restricted(problem.linearModel() != nullptr
                                ? units.rescale(r)
                                : Vector(r.cwiseProduct(sizes).cwiseProduct(sizes)));
  };

  Vector r = -local.gradient();
  const double enough = budget.longest * r.cwiseAbs().dot(sizes) +
                        (isLoss(problem) ? square(budget.longest) * state.f() : 0);
  NewtonStep step{Vector::Zero(x.size()), 0, Vector::Zero(x.size()), false, true};
  Vector d = precondition(r);
  double rz = r.dot(d);
  const double solved = 1e-12 * rz;
  double stiffest = 0;
  for (int k = 0; k < budget.products && rz > solved && !(step.decrease > enough); ++k) {
    const Vector Hd = local.hessianTimes(d);
    const double curvature = d.dot(Hd);
    stiffest = std::max(stiffest, std::abs(curvature) / rz);
    if (k == 0 && !std::isnormal(curvature)) return {d * infinity, infinity, step.scales};
    if (!(std::abs(curvature) / rz > 1e-14 * stiffest)) break;
    const double alpha = rz / curvature;
    step.p += std::abs(alpha) * d;
    step.decrease += std::abs(alpha) * rz / 2;

    r -= alpha * Hd;
    const Vector z = precondition(r);
    const double previousRz = std::exchange(rz, r.dot(z));
    d = z + rz / previousRz * d;
  }
  step.scales = problem.linearModel() != nullptr ? Vector(problem.hessianDiagonal(x).cwiseSqrt())
                                                 : Vector(sizes.cwiseInverse());
  return step;
}

}  // namespace

NewtonStep newtonStep(SolverState& state, NewtonBudget budget) {
  const Problem& problem = state.problem();
  // Without a formula, each column of the Hessian costs a gradient.
  const Index largestFactorized = problem.hasHessian() ? 200 : 10;
  LocalDerivatives local(state);
  if (problem.linearModel() == nullptr && state.x().size() <= largestFactorized) {
    return stepByFactorization(state, local);
  }
  return stepByConjugateGradients(state, local, budget);
}

NewtonStep gaussNewtonStep(const SolverState& state, Linearization local) {
  const Vector& x = state.x();
  auto& [r, J] = local;
  const Vector g = J.transpose() * r;
  Vector lengths(x.size());
  Index effective = 0;
  for (Index j = 0; j < x.size(); ++j) {
    const Box& box = state.box();
    if (box.holds(x, j, g[j]) || box.lower[j] == box.upper[j]) J.col(j).setZero();
    lengths[j] = J.col(j).stableNorm();
    if (lengths[j] == 0) continue;
    J.col(j) /= lengths[j];
    ++effective;
  }
  if (!J.allFinite()) return {Vector::Constant(x.size(), infinity), infinity, lengths};

  const LeastSquaresSolution z = solveWithRank(J, -r, 1e-14);
  return {(lengths.array() > 0).select(z.x.cwiseQuotient(lengths), 0), (J * z.x).squaredNorm(),
          std::sqrt(2.0) * lengths, z.rank < effective};
}

}  // namespace descent
