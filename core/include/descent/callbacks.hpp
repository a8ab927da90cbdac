#pragma once

#include <functional>
#include <span>

// Nothing in `descent::detail` is public: it may change in any release.

namespace descent::detail {

/// A function of the caller's own. The derivatives may be empty, and fill their second argument.
struct Callbacks {
  std::function<double(std::span<const double> x)> value;
  std::function<void(std::span<const double> x, std::span<double> gradient)> gradient;
  std::function<void(std::span<const double> x, std::span<double> hessian)> hessian;
};

}  // namespace descent::detail
