#pragma once

#include "methods/resampling/path_solver.hpp"
#include "problems/classifier.hpp"

namespace descent {

/// Fits logistic or hinge loss by Newton's method, for λ > 0, until the duality gap is small.
std::unique_ptr<PathSolver> classifierSolver(std::unique_ptr<LinearModel> model, double tolerance);

}  // namespace descent
