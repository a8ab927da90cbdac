#pragma once

#include <cmath>

#include "support/small_algebra.hpp"

namespace descent::test::learning {

inline Json fitBy(const Json& problem, const std::string& method, int iterations = 1000) {
  return {{"problem", problem},
          {"method", method.front() == '{' ? parse(method) : Json{{"name", method}}},
          {"stop", {{"maxIterations", iterations}}}};
}

inline Json generated(const std::string& model, double lambda, const std::string& request) {
  Json problem = answerTo("synthetic", parse(request));
  problem["model"] = model;
  problem["lambda"] = lambda;
  return problem;
}

/// Columns as people have them: in raw units, constant, repeated and 0/1. Every fourth seed has
/// more columns than rows. Both labels occur.
inline Json awkwardDesign(const std::string& model, double lambda, int seed) {
  Random random(seed);
  const int rows = seed % 4 == 0 ? 5 : 24;
  Json problem = {{"model", model}, {"lambda", lambda}};
  for (int i = 0; i < rows; ++i) {
    const double a = random.normal();
    const double b = random.normal();
    const double flag = random.below(2);
    problem["X"].push_back({500 + 40 * a, b / 100, 7, flag, flag, random.normal()});
    problem["y"].push_back(i < 2 ? i : static_cast<int>(a + b + 2 * random.normal() > 0));
  }
  return problem;
}

/// The largest component of logistic loss's gradient, from the formula and the raw rows.
inline double logisticSteepness(const Json& problem, const Json& result) {
  const Numbers w = result["weights"];
  const auto n = static_cast<double>(problem["y"].size());
  Numbers g = plusTimes(Numbers(w.size(), 0), 2 * problem["lambda"].get<double>(), w);
  double alongIntercept = 0;
  for (std::size_t i = 0; i < problem["y"].size(); ++i) {
    const double z = innerProduct(problem["X"][i], w) + result["intercept"].get<double>();
    const double error = 1 / (1 + std::exp(-z)) - problem["y"][i].get<double>();
    g = plusTimes(g, error / n, problem["X"][i]);
    alongIntercept += error / n;
  }
  double largest = std::abs(alongIntercept);
  for (const double slope : g) largest = std::max(largest, std::abs(slope));
  return largest;
}

}  // namespace descent::test::learning
