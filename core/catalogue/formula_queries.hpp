#pragma once

#include "base/writer.hpp"
#include "options/field.hpp"

namespace descent {

/// `{formula, names?, dimension?}` gives `{tex, dimension, variables, resizable?}`, or
/// `{error: {message, start, end}}` with UTF-16 offsets. `names` are a curve's parameters and
/// predictors. A formula on a vector takes the given `dimension` if it can.
void answerFormula(const Field& request, Writer& out);

/// `{problem, x}` gives a typed function's variables and then its operations, in the order of the
/// forward sweep: `[{symbol, tex, expanded, value, adjoint, operands, partials}]`. `operands` are
/// earlier positions in the list, and `partials` the derivatives with respect to them.
void answerAdjoints(const Field& request, Writer& out);

/// `{problem, x, data?}` gives a curve's predictions for the parameters x.
void answerPredict(const Field& request, Writer& out);

}  // namespace descent
