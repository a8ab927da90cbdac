#pragma once

#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <vector>

#include "descent/callbacks.hpp"
#include "descent/spec_error.hpp"

// The JSON interface. Specs, events and results are those of JavaScript: see docs/api.md.
// minimize.hpp has the typed one.

namespace descent {

class Minimizer;
class Solver;

/// A run that does its work one event at a time, and may be dropped at any of them.
class Run {
 public:
  /// Throws `SpecError`.
  explicit Run(const nlohmann::json& spec);
  Run(Run&& other) noexcept;
  Run& operator=(Run&& other) noexcept;
  ~Run();

  /// The next event, or nothing at the end.
  std::optional<nlohmann::json> step();

  /// Where the run stands; its status is "running" until the end.
  nlohmann::json result() const;

 private:
  friend class Minimizer;

  /// The callbacks, if they have a value, are the function of the spec's problem.
  Run(const nlohmann::json& spec, const detail::Callbacks& callbacks);
  void finish();

  std::unique_ptr<Solver> solver_;
};

/// Runs a spec to its end. Throws `SpecError`; a numerical outcome is a status.
nlohmann::json solve(const nlohmann::json& spec);

/// `{f, gradient, hessian}` of a problem at x. Throws `SpecError`.
nlohmann::json evaluate(const nlohmann::json& problem, const std::vector<double>& x);

}  // namespace descent
