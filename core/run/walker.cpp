#include "run/walker.hpp"

#include "base/text.hpp"
#include "kernels/vectors.hpp"

namespace descent {
namespace {

std::string_view measureName(const Problem& problem, bool bounded) {
  if (!problem.isSmooth()) return "the relative duality gap";
  return bounded ? "the largest projected gradient component" : "the largest gradient component";
}

}  // namespace

void Iterate::writeFields(Writer& out) const {
  writeNamed(out, "x, f, optimality, evaluations, passes", x, f, optimality, evaluations, passes);
  if (best) out.field("best", *best);
}

Walker::Walker(const Problem& problem, Box box, const Vector& start, StopRules rules,
               DerivativeRules derivatives)
    : problem_(problem),
      box_(std::move(box)),
      bounded_(box_.hasBounds()),
      referee_(rules, measureName(problem, bounded_)),
      evaluator_(problem, box_, derivatives, evaluations_),
      x_(box_.project(start)) {
  f_ = valueAt(x_);
  if (problem.isSmooth()) {
    gradient_ = gradientAt(x_);
    optimality_ = steepness(x_);
  } else {
    ++evaluations_.gradient;
    optimality_ = problem.certify(x_).gap;
  }
  passes_ = 0;

  if (isDefinedHere()) {
    consultReferee(0);
  } else {
    const std::string what = std::isfinite(f_) ? "The gradient" : "The function";
    stop_ = Stop{Status::undefinedAtStart,
                 what + " is undefined or too large to compute at the start. Start elsewhere."};
  }
}

bool Walker::isDefinedHere() const {
  return std::isfinite(f_) && !std::isnan(optimality_);
}

void Walker::countPassAt(const Vector& x) {
  if (areEqual(x, lastRead_)) return;
  lastRead_ = Vector(x);
  ++passes_;
}

Certificate Walker::assess(const Vector& x) {
  if (problem_.isSmooth()) return {valueAt(x), infinity};
  countPassAt(x);
  return problem_.certify(x);
}

double Walker::valueAt(const Vector& x) {
  countPassAt(x);
  return evaluator_.value(x);
}

Vector Walker::gradientAt(const Vector& x) {
  countPassAt(x);
  Vector gradient = evaluator_.gradient(x);
  for (Index i = 0; bounded_ && i < x.size(); ++i) {
    // An infinite slope into a bound, as √x has at 0, only says that the variable stays there.
    if (std::isinf(gradient[i]) && box_.holds(x, i, gradient[i])) gradient[i] = 0;
  }
  return gradient;
}

Matrix Walker::hessianAt(const Vector& x) {
  passes_ += static_cast<double>(x.size());
  return evaluator_.hessian(x);
}

Vector Walker::hessianTimes(const Vector& x, const Vector& v) {
  ++passes_;
  return evaluator_.hessianTimes(x, v);
}

Vector Walker::hessianDiagonalAt(const Vector& x) {
  ++passes_;
  return evaluator_.hessianDiagonal(x);
}

Iterate Walker::moveTo(Vector x, double f) {
  Vector gradient = gradientAt(x);
  return moveTo(std::move(x), f, std::move(gradient));
}

Iterate Walker::moveTo(Vector x, double f, Vector gradient) {
  gradient_ = std::move(gradient);
  const double optimality = steepness(x);
  return commit(std::move(x), f, optimality);
}

Iterate Walker::moveTo(Vector x, Certificate certificate) {
  countPassAt(x);
  ++evaluations_.value;
  ++evaluations_.gradient;
  return commit(std::move(x), certificate.f, certificate.gap);
}

Iterate Walker::moveToAssessed(Vector x, Certificate assessment) {
  return problem_.isSmooth() ? moveTo(std::move(x), assessment.f)
                             : moveTo(std::move(x), assessment);
}

Iterate Walker::iterate() const {
  const long long count = evaluations_.value + evaluations_.gradient + evaluations_.hessian;
  return {x_, f_, optimality_, count, passes_, best_ ? std::optional(best_->f) : std::nullopt};
}

Stop Walker::giveUp(Status status, const std::string& reason) const {
  const std::string verb = status == Status::diverged  ? "Diverged"
                           : status == Status::stalled ? "Stalled"
                                                       : "Stopped";
  const std::string when =
      iteration_ == 0 ? " at the start" : " after " + counted(iteration_, "iteration");
  return {status, verb + when + ": " + reason + "."};
}

Iterate Walker::commit(Vector x, double f, double optimality) {
  const double distance = rules().minStep > 0 ? (x - x_).norm() : 0;
  x_ = std::move(x);
  f_ = f;
  optimality_ = optimality;
  ++iteration_;
  consultReferee(distance);
  // A point that passed the test of optimality is the answer, even beside a lower one.
  const bool converged = stop_ && stop_->status == Status::converged;
  if (best_ && (f_ < best_->f || converged)) best_ = {x_, f_};
  if (!isDefinedHere() && (!stop_ || stop_->status == Status::iterationLimit)) {
    stop_ = giveUp(Status::stalled, "the gradient is undefined at this point");
  }
  return iterate();
}

double Walker::steepness(const Vector& x) const {
  return bounded_ ? largestMagnitude(box_.projectGradient(x, gradient_))
                  : largestMagnitude(gradient_);
}

void Walker::consultReferee(double distance) {
  stop_ = referee_.judge({iteration_, f_, optimality_, distance, largestMagnitude(x_)});
}

}  // namespace descent
