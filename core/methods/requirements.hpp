#pragma once

#include <string_view>

#include "problems/linear_model.hpp"
#include "solver/evaluator.hpp"

namespace descent {

/// The capabilities that a method asks of its problem.
struct Requirement {
  std::string_view inWords;  ///< completes "It needs ..."
  bool (*metBy)(const Problem& problem);
};

inline constexpr Requirement anyFunction{"any function", [](const Problem&) { return true; }};

inline constexpr Requirement smoothFunction{
    "a smooth function", [](const Problem& problem) { return problem.isSmooth(); }};

inline constexpr Requirement denseHessian{
    "a smooth function of at most 2000 variables, because it forms the Hessian",
    [](const Problem& problem) {
      return problem.isSmooth() && problem.dimension() <= largestDenseHessian;
    }};

inline constexpr Requirement hessianProducts{
    "a smooth function that multiplies by its Hessian directly or has at most 2000 variables",
    [](const Problem& problem) {
      return denseHessian.metBy(problem) || (problem.isSmooth() && problem.hasHessianProduct());
    }};

inline constexpr Requirement ridgeModel{"the ridge model", [](const Problem& problem) {
                                          return problem.leastSquares() != nullptr &&
                                                 problem.linearModel()->penaltyKind() ==
                                                     Penalty::l2;
                                        }};

inline constexpr Requirement lassoModel{"the lasso model", [](const Problem& problem) {
                                          return problem.leastSquares() != nullptr &&
                                                 problem.linearModel()->penaltyKind() ==
                                                     Penalty::l1;
                                        }};

}  // namespace descent
