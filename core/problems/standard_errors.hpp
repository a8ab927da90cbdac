#pragma once

#include "problems/sum_of_squares.hpp"

namespace descent {

/// The standard errors of parameters x that were fitted by least squares: the square roots of the
/// diagonal of s²(JᵀJ)⁻¹, where s² is ‖r‖² over the degrees of freedom. That is the default of
/// SciPy's curve_fit, in which only the ratios of the weights matter.
///
/// - A parameter on a bound gets NaN, and counts as a constant for the others.
/// - One that the data do not determine gets infinity, as do all if no degree of freedom is left.
/// - All are NaN where the residuals or their derivatives are undefined.
Vector standardErrors(const SumOfSquares& problem, const Vector& x, const Box& box);

}  // namespace descent
