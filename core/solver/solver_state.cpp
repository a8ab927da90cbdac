#include "solver/solver_state.hpp"

#include "base/text.hpp"
#include "kernels/vectors.hpp"
#include "solver/probes.hpp"

namespace descent {

SolverState::SolverState(const Problem& problem, Box box, const Vector& start, StopRules rules,
                         DerivativeRules derivatives, OptimalityMeasure measure)
    : problem_(problem),
      box_(std::move(box)),
      bounded_(box_.hasBounds()),
      measure_(measure),
      scaleFree_(!rules.toleranceGiven && measure.isGradientNorm && problem.isSmooth()
                     ? std::optional(ScaleFreeTest())
                     : std::nullopt),
      convergence_(rules, measure.name, !scaleFree_),
      evaluator_(problem, box_, derivatives, evaluations_) {
  current_.x = box_.project(start);
  current_.f = valueAt(x());
  current_.optimality = measure_.at(*this, current_);
  passes_ = 0;
  if (isDefinedHere()) {
    testConvergence(0);
  } else {
    const std::string what = std::isfinite(f()) ? "The gradient" : "The function";
    stop_ = Stop{Status::undefinedAtStart,
                 what + " is undefined or too large to compute at the start. Start elsewhere."};
    if (const std::string why = problem.whyUndefinedAtStart(x()); !why.empty())
      stop_->message = why;
  }
}

bool SolverState::isDefinedHere() const {
  return std::isfinite(f()) && !std::isnan(*current_.optimality);
}

void SolverState::countPassAt(const Vector& x) {
  if (areEqual(x, lastRead_)) return;
  lastRead_ = Vector(x);
  ++passes_;
}

Certificate SolverState::assess(const Vector& x) {
  if (problem_.dualityGap() == nullptr) return {valueAt(x), infinity};
  countPassAt(x);
  return problem_.dualityGap()->certify(x);
}

double SolverState::dualityGapAt(const Vector& x) {
  countPassAt(x);
  ++evaluations_.gradient;
  return problem_.dualityGap()->certify(x).gap;
}

Evaluator SolverState::diagnostics() {
  DerivativeRules rules = derivatives();
  if (problem_.hasGradient()) rules = {Scheme::exact, rules.hessian, std::nullopt};
  if (problem_.hasHessian()) rules.hessian = Scheme::exact;
  return {problem_, box_, rules, problem_.isUserDefined() ? evaluations_ : uncounted_};
}

double SolverState::valueAt(const Vector& x) {
  countPassAt(x);
  return evaluator_.value(x);
}

Vector SolverState::gradientAt(const Vector& x) {
  countPassAt(x);
  Vector gradient = evaluator_.gradient(x);
  for (Index i = 0; bounded_ && i < x.size(); ++i) {
    // An infinite slope into a bound, as √x has at 0, only says that the variable stays there.
    if (std::isinf(gradient[i]) && box_.holds(x, i, gradient[i])) gradient[i] = 0;
  }
  return gradient;
}

Matrix SolverState::hessianAt(const Vector& x) {
  passes_ += static_cast<double>(x.size());
  return evaluator_.hessian(x);
}

Vector SolverState::hessianTimes(const Vector& x, const Vector& v) {
  ++passes_;
  return evaluator_.hessianTimes(x, v);
}

Vector SolverState::hessianDiagonalAt(const Vector& x) {
  ++passes_;
  return evaluator_.hessianDiagonal(x);
}

Iterate SolverState::moveTo(Point point) {
  if (!point.optimality) point.optimality = measure_.at(*this, point);
  const double distance = rules().minStep > 0 ? (point.x - x()).norm() : 0;
  current_ = std::move(point);
  ++iteration_;
  testConvergence(distance);
  // A point that passed the test of optimality is the answer, even beside a lower one.
  const bool converged = stop_ && stop_->status == Status::converged;
  if (best_ && (f() < best_->f || converged)) best_ = {x(), f()};
  if (!isDefinedHere() && (!stop_ || stop_->status == Status::iterationLimit)) {
    stop_ = stopWith(Status::stalled, "the gradient is undefined at this point");
  }
  return iterate();
}

Iterate SolverState::moveTo(Vector x, Certificate certificate) {
  countPassAt(x);
  ++evaluations_.value;
  ++evaluations_.gradient;
  return moveTo(Point{std::move(x), certificate.f, {}, certificate.gap});
}

Iterate SolverState::moveToAssessed(Vector x, Certificate assessment) {
  return problem_.dualityGap() == nullptr ? moveTo(std::move(x), assessment.f)
                                          : moveTo(std::move(x), assessment);
}

Iterate SolverState::iterate() const {
  const long long count = evaluations_.value + evaluations_.gradient + evaluations_.hessian;
  return {x(),   f(),     *current_.optimality,
          count, passes_, best_ ? std::optional(best_->f) : std::nullopt};
}

Stop SolverState::stopWith(Status status, const std::string& reason) const {
  const std::string verb = status == Status::diverged    ? "Diverged"
                           : status == Status::stalled   ? "Stalled"
                           : status == Status::converged ? "Converged"
                                                         : "Stopped";
  const std::string when =
      iteration_ == 0 ? " at the start" : " after " + counted(iteration_, "iteration");
  return {status, verb + when + ": " + reason + "."};
}

Stop SolverState::conclude(Stop stop) {
  if (!scaleFree_ || !hasGradient() || !isDefinedHere()) return stop;
  stop = scaleFree_->conclude(*this, std::move(stop));
  if (best_ && stop.status == Status::converged) best_ = {x(), f()};
  return stop;
}

void SolverState::testConvergence(double distance) {
  stop_ =
      convergence_.check({iteration_, f(), *current_.optimality, distance, largestMagnitude(x())});
  if (!hasGradient() || !isDefinedHere()) return;
  if (scaleFree_ || iteration_ == 0 || x().size() <= mostProbedVariables)
    extent_.observe(x(), gradient());
  if (!scaleFree_ || (stop_ && stop_->status == Status::diverged)) return;
  if (std::optional<Stop> found = scaleFree_->check(*this)) stop_ = std::move(found);
}

}  // namespace descent
