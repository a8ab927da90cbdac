#include "solver/evaluator.hpp"

namespace descent {

Evaluator::Evaluator(const Problem& problem, const Box& box, DerivativeRules rules,
                     Evaluations& counts)
    : problem_(problem),
      squares_(problem.sumOfSquares()),
      box_(box),
      rules_(rules),
      counts_(counts) {}

double Evaluator::value(const Vector& x) {
  if (rules_.gradient == Scheme::exact) {
    ++counts_.value;
    return problem_.value(x);
  }
  outputs_ = {x, outputs(x)};
  return squares_ != nullptr ? outputs_.result.squaredNorm() : outputs_.result[0];
}

Vector Evaluator::gradient(const Vector& x) {
  Vector g;
  if (squares_ != nullptr) {
    g = linearize(x).gradient();
  } else if (rules_.gradient == Scheme::exact) {
    ++counts_.gradient;
    g = problem_.gradient(x);
  } else {
    g = estimateJacobian(x, gradientDifferences()).transpose();
  }
  if (rules_.hessian != Scheme::exact) gradient_ = {x, g};
  return g;
}

const Linearization& Evaluator::linearize(const Vector& x) {
  if (linearization_.isAt(x)) return linearization_.result;
  if (rules_.gradient == Scheme::exact) {
    ++counts_.gradient;
    linearization_.result = squares_->linearize(x);
  } else {
    linearization_.result.r = rememberedOutputs(x);
    linearization_.result.J = estimateJacobian(x, gradientDifferences());
  }
  linearization_.x = x;
  return linearization_.result;
}

Matrix Evaluator::hessian(const Vector& x) {
  if (rules_.hessian == Scheme::exact) {
    ++counts_.hessian;
    return problem_.hessian(x);
  }
  const Matrix H = hessianDifferences().jacobian(
      [this](const Vector& point) { return gradientForHessian(point); },
      [this](const Vector& point) { return rememberedGradient(point); }, x, box_);
  return (H + H.transpose()) / 2;
}

Vector Evaluator::hessianTimes(const Vector& x, const Vector& v) {
  if (rules_.hessian == Scheme::exact) {
    ++counts_.hessian;
    return problem_.hessianTimes(x, v);
  }
  // The derivative of the gradient along v, in a variable t that is scaled like x.
  const double length = v.lpNorm<Eigen::Infinity>();
  if (length == 0) return v;
  Differences differences = hessianDifferences();
  differences.relativeStep *= std::max(1.0, x.lpNorm<Eigen::Infinity>());
  differences.followsSmallVariables = false;
  return length * differences.jacobian(
                      [&](const Vector& t) { return gradientForHessian(x + t[0] / length * v); },
                      [&](const Vector&) { return rememberedGradient(x); }, Vector::Zero(1),
                      Box::everywhere(1));
}

Vector Evaluator::hessianDiagonal(const Vector& x) {
  if (rules_.hessian == Scheme::exact) {
    ++counts_.hessian;
    return problem_.hessianDiagonal(x);
  }
  if (x.size() <= largestDenseHessian) return hessian(x).diagonal();
  Vector diagonal(x.size());
  for (Index i = 0; i < x.size(); ++i) diagonal[i] = hessianTimes(x, Vector::Unit(x.size(), i))[i];
  return diagonal;
}

Vector Evaluator::outputs(const Vector& x) {
  ++counts_.value;
  if (squares_ != nullptr) return squares_->residuals(x);
  return Vector::Constant(1, problem_.value(x));
}

Vector Evaluator::rememberedOutputs(const Vector& x) {
  if (!outputs_.isAt(x)) outputs_ = {x, outputs(x)};
  return outputs_.result;
}

Matrix Evaluator::estimateJacobian(const Vector& x, const Differences& differences) {
  if (differences.scheme != Scheme::complexStep) {
    return differences.jacobian([this](const Vector& point) { return outputs(point); },
                                [this](const Vector& point) { return rememberedOutputs(point); }, x,
                                box_);
  }
  const auto complexOutputs = [this](const ComplexVector& point) -> ComplexVector {
    ++counts_.value;
    if (squares_ != nullptr) return squares_->complexResiduals(point);
    return ComplexVector::Constant(1, problem_.complexValue(point).value());
  };
  return complexStepJacobian(complexOutputs, x, differences.step);
}

Differences Evaluator::gradientDifferences() const {
  return {
      .scheme = rules_.gradient, .step = rules_.step, .followsSmallVariables = squares_ != nullptr};
}

bool Evaluator::differencesTwice() const {
  return rules_.gradient == Scheme::forward || rules_.gradient == Scheme::central;
}

// Differences of differences divide rounding error by h², so both levels need a longer step.
Differences Evaluator::hessianDifferences() const {
  return {.scheme = rules_.hessian,
          .step = rules_.gradient == Scheme::exact ? rules_.step : std::nullopt,
          .relativeStep = Differences::balancedStep(rules_.hessian, differencesTwice() ? 2 : 1),
          .followsSmallVariables = squares_ != nullptr};
}

Vector Evaluator::gradientForHessian(const Vector& x) {
  if (rules_.gradient == Scheme::exact) {
    ++counts_.gradient;
    return problem_.gradient(x);
  }
  Matrix J = estimateJacobian(x, differencesTwice() ? hessianDifferences() : gradientDifferences());
  if (squares_ == nullptr) return J.transpose();
  return Linearization{rememberedOutputs(x), std::move(J)}.gradient();
}

Vector Evaluator::rememberedGradient(const Vector& x) {
  return gradient_.isAt(x) && !differencesTwice() ? gradient_.result : gradientForHessian(x);
}

}  // namespace descent
