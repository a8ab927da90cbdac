#pragma once

#include "methods/resampling/warm_fit.hpp"
#include "problems/classifier.hpp"

namespace descent {

/// Fits logistic or hinge loss by Newton's method, for λ > 0, until the duality gap is small.
std::unique_ptr<WarmFit> classifierFit(std::unique_ptr<Classifier> model, double tolerance);

}  // namespace descent
