#pragma once

#include <Eigen/Core>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <variant>

// The typed form of a spec. docs/reference.md lists every method, step rule and option.

namespace descent {

/// Options that belong to one method or step rule, such as `{{"memory", 5}}`.
using NamedOptions =
    std::map<std::string, std::variant<bool, int, double, std::string, Eigen::MatrixXd>>;

/// A step rule. Left empty, it is the method's own.
struct StepOptions {
  std::string name{};
  NamedOptions options{};
};

/// Whatever is left out takes its default. A designated initializer must keep this order.
struct MinimizeOptions {
  std::string method = "l-bfgs";
  bool textbook = false;  ///< leaves out the method's heuristics
  NamedOptions options{};
  StepOptions step{};

  std::optional<double> tolerance{};
  std::optional<int> maxIterations{};
  std::optional<double> minStep{};
  std::optional<double> minImprovement{};

  /// Bounds: empty, or one for each variable with an infinity for none.
  Eigen::VectorXd lower{};
  Eigen::VectorXd upper{};

  /// `gradient`, `hessian` and `step`, to choose the differences that stand in for derivatives.
  NamedOptions derivatives{};
  std::uint32_t seed = 1;
};

/// A linear model to fit to data.
struct Model {
  std::string name{};              ///< "ridge", "lasso", "logistic" or "hinge"
  std::optional<double> lambda{};  ///< only a path may leave it out
  bool intercept = true;
  bool standardize = false;
  std::string reduction = "mean";  ///< or "sum"
};

}  // namespace descent
