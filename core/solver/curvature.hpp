#pragma once

#include "solver/solver_state.hpp"

// How methods get at second derivatives, and what they do where those are of no use.

namespace descent {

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
  const SolverState* state;
  const Vector* diagonal = nullptr;  ///< stands in for the Hessian, if given

  std::optional<Matrix> hessian() const;
  DESCENT_EVENT("model", state->x(), state->f(), state->gradient(), diagonal, hessian())
};

/// The Hessian at the current point, as something to multiply by. If the problem cannot do that
/// directly, the matrix is formed once.
class HessianOperator {
 public:
  explicit HessianOperator(SolverState& state);

  Vector times(const Vector& v) const;
  Vector diagonal() const;

 private:
  SolverState& state_;
  std::optional<Matrix> matrix_;
};

/// The Hessian at the current point, with zero wherever it is undefined.
Matrix finiteHessian(SolverState& state);

/// The gradient at any point; nothing where it is undefined.
std::optional<Vector> definedGradientAt(SolverState& state, const Vector& x);

/// A distance that suits x when nothing else gives one.
double typicalDistance(const Vector& x);

/// How far a step may go along a direction in which f curves down, or not at all.
enum class NegativeCurvatureStep {
  uncapped,  ///< as far as the curvature's absolute value says
  capped,    ///< and no further than `distance`
};

/// A curvature that is safe to divide `slope` by: its absolute value, raised if nearly zero.
double positiveCurvature(double curvature, double slope, double distance,
                         NegativeCurvatureStep step);

/// The same for each of several axes through x.
Vector positiveCurvatures(const Vector& curvatures, const Vector& slopes, const Vector& x,
                          NegativeCurvatureStep step);

}  // namespace descent
