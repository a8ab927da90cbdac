#pragma once

#include "spec/entries.hpp"

// How methods get at second derivatives, and what they do where those are of no use.

namespace descent {

/// Several matrices of this side fit in a browser's memory, and factorize in seconds.
inline constexpr Index largestDenseHessian = 2000;

inline constexpr Needs denseHessian{
    "a smooth function of at most 2000 variables, because it forms the Hessian",
    [](const Problem& problem) {
      return problem.isSmooth() && problem.dimension() <= largestDenseHessian;
    }};

inline constexpr Needs hessianProducts{
    "a smooth function that multiplies by its Hessian directly or has at most 2000 variables",
    [](const Problem& problem) {
      return denseHessian.metBy(problem) || (problem.isSmooth() && problem.isMatrixFree());
    }};

/// The quadratic model f + gᵀp + ½pᵀHp of f(x + p), with the matrix that the method uses as H.
struct HessianModel {
  VectorView x;
  double f;
  VectorView gradient;
  MatrixView hessian;
  DESCENT_EVENT("model", x, f, gradient, hessian)
};

/// The same event from a method that never forms the matrix. It has `hessian` only in a few
/// variables, and works that out only for somebody who is watching.
struct ImplicitModel {
  const Walker* walker;
  const Vector* diagonal = nullptr;  ///< stands in for the Hessian, if given

  static constexpr std::string_view kind = "model";
  void writeFields(Writer& out) const;
};

/// The Hessian at the walker's point, as something to multiply by. If the problem cannot do that
/// directly, the matrix is formed once.
class HessianOperator {
 public:
  explicit HessianOperator(Walker& walker);

  Vector times(const Vector& v) const;
  Vector diagonal() const;

 private:
  Walker& walker_;
  std::optional<Matrix> matrix_;
};

/// The Hessian at the walker's point, with zero wherever it is undefined.
Matrix finiteHessian(Walker& walker);

/// A distance that suits x when nothing else gives one.
double typicalDistance(const Vector& x);

/// A curvature that is safe to divide `slope` by: |curvature|, raised if the step would be absurd.
double positiveCurvature(double curvature, double slope, double distance);
/// The same for each of several axes through x.
Vector positiveCurvatures(const Vector& curvatures, const Vector& slopes, const Vector& x);

}  // namespace descent
