#pragma once

#include <Eigen/Core>
#include <algorithm>
#include <functional>
#include <memory>
#include <string>
#include <type_traits>
#include <utility>

#include "descent/callbacks.hpp"
#include "descent/spec_error.hpp"

namespace descent {

/// A function to minimize, with whichever derivatives you have. Differences stand in for the rest.
/// Return NaN outside the function's domain.
struct Objective {
  std::function<double(const Eigen::VectorXd& x)> f{};
  std::function<Eigen::VectorXd(const Eigen::VectorXd& x)> gradient{};
  std::function<Eigen::MatrixXd(const Eigen::VectorXd& x)> hessian{};
};

namespace detail {

template <class Function>
concept ValueOnly = std::is_invocable_r_v<double, Function&, const Eigen::VectorXd&>;

template <class Function>
concept ValueAndGradient =
    std::is_invocable_r_v<double, Function&, const Eigen::VectorXd&, Eigen::VectorXd&>;

template <class Function>
concept ObjectiveFunction = ValueOnly<Function> || ValueAndGradient<Function>;

/// Remembers the last point, so that its value and its gradient cost one call between them.
template <class Function>
struct LastCall {
  Function function;
  Eigen::VectorXd x{};
  double f = 0;
  Eigen::VectorXd gradient{};

  const LastCall& at(const Eigen::VectorXd& point) {
    if (x.size() == point.size() && x == point) return *this;
    gradient.setZero(point.size());
    f = function(point, gradient);
    x = point;
    return *this;
  }
};

template <ObjectiveFunction Function>
Objective objectiveOf(Function function) {
  if constexpr (ValueAndGradient<Function>) {
    const auto last = std::make_shared<LastCall<Function>>(LastCall<Function>{std::move(function)});
    return {[last](const Eigen::VectorXd& x) { return last->at(x).f; },
            [last](const Eigen::VectorXd& x) { return last->at(x).gradient; }};
  } else {
    const auto shared = std::make_shared<Function>(std::move(function));
    return {[shared](const Eigen::VectorXd& x) { return (*shared)(x); }};
  }
}

inline Eigen::VectorXd vectorOf(std::span<const double> x) {
  return Eigen::Map<const Eigen::VectorXd>(x.data(), static_cast<Eigen::Index>(x.size()));
}

inline Callbacks callbacksOf(Objective objective) {
  if (!objective.f) throw SpecError("The objective's f must be a function, but is empty.");
  Callbacks callbacks;
  callbacks.value = [f = std::move(objective.f)](auto x) { return f(vectorOf(x)); };
  if (objective.gradient) {
    callbacks.gradient = [gradient = std::move(objective.gradient)](auto x, auto out) {
      const Eigen::VectorXd g = gradient(vectorOf(x));
      if (static_cast<std::size_t>(g.size()) != x.size()) {
        throw SpecError("The gradient must have size " + std::to_string(x.size()) +
                        ", like x, but has size " + std::to_string(g.size()) + ".");
      }
      std::copy_n(g.data(), g.size(), out.data());
    };
  }
  if (objective.hessian) {
    callbacks.hessian = [hessian = std::move(objective.hessian)](auto x, auto out) {
      const Eigen::MatrixXd H = hessian(vectorOf(x));
      if (static_cast<std::size_t>(H.rows()) != x.size() || H.cols() != H.rows()) {
        const std::string n = std::to_string(x.size());
        throw SpecError("The Hessian must be " + n + " by " + n + ", but is " +
                        std::to_string(H.rows()) + " by " + std::to_string(H.cols()) + ".");
      }
      std::copy_n(H.data(), H.size(), out.data());
    };
  }
  return callbacks;
}

}  // namespace detail
}  // namespace descent
