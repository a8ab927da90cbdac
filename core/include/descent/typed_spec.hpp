#pragma once

#include <cstring>
#include <limits>
#include <nlohmann/json.hpp>
#include <type_traits>
#include <utility>
#include <vector>

#include "descent/options.hpp"

// Turns typed options into a spec. It is compiled with the caller's program, so that no Eigen
// object crosses into the library, whose Eigen may be of another version or alignment.

namespace descent::detail {

/// The numbers in column-major order, as one binary value.
inline nlohmann::json packed(const Eigen::Ref<const Eigen::MatrixXd>& values) {
  if (values.size() == 0) return nlohmann::json::array();
  const std::size_t columnBytes = values.rows() * sizeof(double);
  std::vector<std::uint8_t> bytes(columnBytes * values.cols());
  for (Eigen::Index j = 0; j < values.cols(); ++j) {
    std::memcpy(&bytes[j * columnBytes], values.col(j).data(), columnBytes);
  }
  return nlohmann::json::binary(std::move(bytes));
}

inline nlohmann::json packedMatrix(const Eigen::Ref<const Eigen::MatrixXd>& values) {
  nlohmann::json matrix = {{"rows", values.rows()}, {"columns", values.cols()}};
  matrix["values"] = packed(values);
  return matrix;
}

inline nlohmann::json objectOf(const NamedOptions& options) {
  const auto convert = [](const auto& value) -> nlohmann::json {
    if constexpr (std::is_same_v<decltype(value), const Eigen::MatrixXd&>) {
      return value.cols() == 1 ? packed(value) : packedMatrix(value);
    } else {
      return value;
    }
  };
  nlohmann::json object = nlohmann::json::object();
  for (const auto& [name, value] : options) object[name] = std::visit(convert, value);
  return object;
}

/// `none` is the infinity that stands for no bound on this side.
inline nlohmann::json boundsOf(const Eigen::VectorXd& side, double none) {
  nlohmann::json bounds;
  for (const double bound : side) {
    bounds.push_back(bound == none ? nlohmann::json() : nlohmann::json(bound));
  }
  return bounds;
}

inline nlohmann::json specOf(const MinimizeOptions& options) {
  constexpr double none = std::numeric_limits<double>::infinity();
  nlohmann::json spec = {{"seed", options.seed}};
  spec["problem"]["bounds"]["lower"] = boundsOf(options.lower, -none);
  spec["problem"]["bounds"]["upper"] = boundsOf(options.upper, none);
  spec["derivatives"] = objectOf(options.derivatives);

  nlohmann::json& method = spec["method"] = objectOf(options.options);
  method["name"] = options.method;
  if (options.textbook) method["textbook"] = true;
  if (!options.step.options.empty()) method["step"] = objectOf(options.step.options);
  if (!options.step.name.empty()) method["step"]["name"] = options.step.name;

  if (options.tolerance) spec["stop"]["tolerance"] = *options.tolerance;
  if (options.maxIterations) spec["stop"]["maxIterations"] = *options.maxIterations;
  if (options.minStep) spec["stop"]["minStep"] = *options.minStep;
  if (options.minImprovement) spec["stop"]["minImprovement"] = *options.minImprovement;
  return spec;
}

inline nlohmann::json specOf(const Eigen::VectorXd& start, const MinimizeOptions& options) {
  nlohmann::json spec = specOf(options);
  spec["start"] = packed(start);
  return spec;
}

inline nlohmann::json specOf(const Eigen::Ref<const Eigen::MatrixXd>& X,
                             const Eigen::Ref<const Eigen::VectorXd>& y, const Model& model,
                             const MinimizeOptions& options) {
  nlohmann::json spec = specOf(options);
  nlohmann::json& problem = spec["problem"];
  problem["model"] = model.name;
  problem["X"] = packedMatrix(X);
  problem["y"] = packed(y);
  if (model.lambda) problem["lambda"] = *model.lambda;
  problem["intercept"] = model.intercept;
  problem["standardize"] = model.standardize;
  problem["reduction"] = model.reduction;
  return spec;
}

}  // namespace descent::detail
