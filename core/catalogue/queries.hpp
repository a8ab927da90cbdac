#pragma once

#include <string_view>

#include "base/writer.hpp"
#include "descent/callbacks.hpp"
#include "options/field.hpp"

namespace descent {

/// Answers a question that needs no run. queries.cpp lists them.
void answer(std::string_view query, const Field& request, Writer& out);

/// `{problem, x}` gives `{f, gradient, hessian}`. The callbacks are as in `readProblem`.
void answerEvaluate(const Field& request, const detail::Callbacks& callbacks, Writer& out);

}  // namespace descent
