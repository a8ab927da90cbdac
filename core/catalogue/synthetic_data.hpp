#pragma once

#include "base/writer.hpp"
#include "options/field.hpp"

namespace descent {

/// `{rows, columns, correlation?, noise?, weights?, intercept?, classes?, seed?}` gives `{X, y}`,
/// ready to be a model's data. X is `{rows, columns, values}`.
///
/// The columns are standard normal, every pair with the same correlation. y = Xw + b + noise·z,
/// with z standard normal and by default wⱼ = (−1)ʲ exp(−j/10) from j = 0. With `classes`, y is 1
/// where that is positive and 0 elsewhere, so without noise the classes are separable.
void answerSynthetic(const Field& request, Writer& out);

}  // namespace descent
