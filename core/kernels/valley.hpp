#pragma once

#include "base/types.hpp"

// Σ a·(xᵢ₊₁ − xᵢ²)² + b·(1 − xᵢ)², the one built-in function of any dimension.

namespace descent {

double valleyValue(const Vector& x, double a, double b);
Vector valleyGradient(const Vector& x, double a, double b);

}  // namespace descent
