#pragma once

#include "support/check.hpp"

// Arithmetic on the arrays in events, and shorthand for the runs that produce them.

namespace descent::test {

double innerProduct(const Json& u, const Json& v);
double lengthOf(const Json& v);
/// u + t·v
Numbers plusTimes(const Json& u, double t, const Json& v);
Numbers matrixTimes(const Json& rows, const Json& v);

/// A spec for a typed formula. `method` is a name, or an object in JSON.
Json typedRun(const std::string& formula, const Numbers& start, const std::string& method,
              int maxIterations = 1000);

/// The points that a run accepts, from the start on.
Json pointsOf(const Json& spec);

void checkEnding(const Json& result, const std::string& status, const std::string& words);

/// The core's answer to one of its queries.
Json answerTo(std::string_view query, const Json& request);

}  // namespace descent::test
