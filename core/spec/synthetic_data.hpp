#pragma once

#include "base/writer.hpp"
#include "spec/field.hpp"

namespace descent {

/// `{rows, columns, correlation?, noise?, seed?}` gives `{X, y}`, ready to be a model's data.
///
/// The columns are standard normal, every pair with the same correlation. y = Xw + noise·z, with
/// wⱼ = (−1)ʲ exp(−j/10) from j = 0 and z standard normal. X is `{rows, columns, values}`.
void answerSynthetic(const Field& request, Writer& out);

}  // namespace descent
