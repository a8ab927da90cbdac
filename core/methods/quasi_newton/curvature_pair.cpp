#include "methods/quasi_newton/curvature_pair.hpp"

#include "kernels/vectors.hpp"

namespace descent {

CurvaturePair::CurvaturePair(const SolverState& state, Ray& ray, double t)
    : s(difference(ray.point(t), state.x())),
      y(difference(ray.gradient(t), state.gradient())),
      sy(dot(s, y)),
      isPositive_(sy > epsilon * absoluteDot(s, y)) {}

}  // namespace descent
