#pragma once

#include "api/json_writer.hpp"
#include "catalogue/queries.hpp"
#include "support/check.hpp"

namespace descent::test::formulas {

inline Json ask(std::string_view query, const Json& request) {
  return JsonWriter::capture([&](Writer& out) { answer(query, Field(request), out); });
}

inline Json typed(const std::string& text) {
  return {{"formula", text}};
}

inline Json specFor(const Json& problem, const Numbers& start, const std::string& method) {
  return {{"problem", problem}, {"start", start}, {"method", {{"name", method}}}};
}

/// Every operation, in formulas that are smooth on (0.2, 0.8)².
inline const std::vector<std::string> everyOperation = {"x*y - x/y + -x",
                                                        "x^y",
                                                        "(x + y)^2.5",
                                                        "(x - 3y - 1)^-3",
                                                        "(x - y)^7",
                                                        "2^(xy)",
                                                        "e^(xy)",
                                                        "log(x + 1, y + 2)",
                                                        "log10(xy)",
                                                        "max(x, y + 1, -x) min(x^2, y + 1)",
                                                        "relu(xy) + relu(-x)",
                                                        "hypot(x, -y)",
                                                        "atan2(x, -y)",
                                                        "sqrt(xy)^4",
                                                        "|x - y - 1|^3 sign(x)",
                                                        "sqrt(xy)",
                                                        "cbrt(-xy)",
                                                        "expm1(xy)",
                                                        "ln(x + y)",
                                                        "log1p(xy)",
                                                        "sin(xy)",
                                                        "cos(xy)",
                                                        "tan(xy)",
                                                        "sec(xy)",
                                                        "asin(xy)",
                                                        "acos(xy)",
                                                        "atan(5xy)",
                                                        "sinh(xy)",
                                                        "cosh(xy)",
                                                        "tanh(x - y)",
                                                        "asinh(-5xy)",
                                                        "acosh(2 + xy)",
                                                        "atanh(xy)",
                                                        "erf(xy)",
                                                        "sigmoid(x - y)",
                                                        "x^x + (y - y + 1)(x/x)"};

}  // namespace descent::test::formulas
