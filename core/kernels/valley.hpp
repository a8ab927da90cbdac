#pragma once

#include "base/types.hpp"

// Σ wall·(xᵢ₊₁ − xᵢ²)² + floor·(1 − xᵢ)², the one built-in function of any dimension.

namespace descent {

double valleyValue(const Vector& x, double wall, double floor);
Vector valleyGradient(const Vector& x, double wall, double floor);

}  // namespace descent
