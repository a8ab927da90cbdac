#pragma once

#include "base/writer.hpp"
#include "options/field.hpp"

namespace descent {

/// `{spec, starts, outcomes?}` runs the spec from each row of `starts`, and gives
/// `{outcomes, outcome, iterations, evaluations}`.
///
/// `outcomes` lists the ways in which the runs end: `{status, x, f, point}` for each point that
/// they converge to, and `{status}` for each kind of failure. `outcome` holds each start's index in
/// that list, and `iterations` its count. Passing the list back in keeps its indices for more
/// starts. Once it is very long, all further end points share one `{status: "converged"}`.
void answerBasins(const Field& request, Writer& out);

}  // namespace descent
