#pragma once

#include "base/writer.hpp"

namespace descent {

/// The facts that follow from a quadratic's least and greatest curvature: `m`, `L` and, if m > 0,
/// `condition` and `rates`.
///
/// `rates` holds, under a method's name, its best fixed settings and the `rate`: the factor by
/// which the distance to the minimizer then shrinks each iteration, in the long run and at worst.
void writeCurvatureFacts(Writer& out, double m, double L);

}  // namespace descent
