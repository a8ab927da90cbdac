#pragma once

#include <Eigen/Core>
#include <optional>
#include <utility>

#include "descent/descent.hpp"
#include "descent/objective.hpp"
#include "descent/options.hpp"
#include "descent/result.hpp"
#include "descent/typed_spec.hpp"

// Minimizes a function of your own, or fits a linear model to your data:
//
//   auto f = [](const Eigen::VectorXd& x, Eigen::VectorXd& gradient) {
//     gradient = 2 * x;
//     return x.squaredNorm();
//   };
//   descent::Result result = descent::minimize(f, Eigen::Vector2d(1, 2), {.method = "bfgs"});
//
// Bad options throw `SpecError`, and an exception from your function comes back unchanged. A
// numerical outcome is never an exception: it is the result's `status`.

namespace descent {

/// A run that does its work one event at a time, and may be dropped at any of them. It keeps its
/// own copy of the function or the data.
class Minimizer {
 public:
  Minimizer(Objective objective, const Eigen::VectorXd& start, const MinimizeOptions& options = {})
      : run_(detail::specOf(start, options), detail::callbacksOf(std::move(objective))) {}

  /// `f(x)` gives the value. Or `f(x, gradient)` also fills a gradient, which arrives as zeros.
  template <detail::ObjectiveFunction Function>
  Minimizer(Function f, const Eigen::VectorXd& start, const MinimizeOptions& options = {})
      : Minimizer(detail::objectiveOf(std::move(f)), start, options) {}

  /// X has a row for each entry of y. The weights start at zero.
  Minimizer(const Eigen::Ref<const Eigen::MatrixXd>& X, const Eigen::Ref<const Eigen::VectorXd>& y,
            const Model& model, const MinimizeOptions& options)
      : run_(detail::specOf(X, y, model, options)) {}

  /// The next event, or nothing at the end.
  std::optional<RunEvent> step() {
    std::optional<nlohmann::json> event = run_.step();
    if (!event) return std::nullopt;
    return RunEvent(std::move(*event));
  }

  /// Where the run stands; its status is `running` until the end.
  Result result() const { return Result(run_.result()); }

  /// Does the rest of the work without stopping.
  Result finish() {
    run_.finish();
    return result();
  }

 private:
  Run run_;
};

inline Result minimize(Objective objective, const Eigen::VectorXd& start,
                       const MinimizeOptions& options = {}) {
  return Minimizer(std::move(objective), start, options).finish();
}

/// `f(x)` gives the value. Or `f(x, gradient)` also fills a gradient, which arrives as zeros.
template <detail::ObjectiveFunction Function>
Result minimize(Function&& f, const Eigen::VectorXd& start, const MinimizeOptions& options = {}) {
  return Minimizer(std::ref(f), start, options).finish();
}

/// Fits a linear model. The result has `weights` and `intercept`.
inline Result fit(const Eigen::Ref<const Eigen::MatrixXd>& X,
                  const Eigen::Ref<const Eigen::VectorXd>& y, const Model& model,
                  const MinimizeOptions& options) {
  return Minimizer(X, y, model, options).finish();
}

}  // namespace descent
