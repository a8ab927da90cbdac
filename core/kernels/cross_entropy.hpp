#pragma once

#include "base/types.hpp"

namespace descent {

/// Σ log(1 + e⁻ᵐ) over the margins m = signs·predictions, for one exponential a case. Unless null,
/// `slopes` and `curvatures` receive each term's two derivatives in its prediction.
double crossEntropy(const Vector& predictions, const Vector& signs, double* slopes,
                    double* curvatures);

}  // namespace descent
