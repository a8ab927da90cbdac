#pragma once

#include <Eigen/Core>
#include <memory>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>
#include <utility>

#include "descent/status.hpp"

namespace descent {

/// A field of an event or a result, under the name that docs/api.md gives it. Asking for a field
/// that is absent throws `std::out_of_range`; asking for the wrong type throws too.
class Value {
 public:
  explicit Value(nlohmann::json root = nlohmann::json::object())
      : json_(std::make_shared<const nlohmann::json>(std::move(root))) {}

  bool has(const std::string& name) const { return json_->contains(name); }

  Value operator[](const std::string& name) const {
    if (!has(name)) throw std::out_of_range("There is no field \"" + name + "\" here.");
    Value field = *this;
    field.json_ = {json_, &json_->at(name)};
    return field;
  }

  double number() const { return json_->get<double>(); }
  bool boolean() const { return json_->get<bool>(); }
  std::string text() const { return json_->get<std::string>(); }

  Eigen::VectorXd vector() const { return vectorOf(*json_); }

  Eigen::MatrixXd matrix() const {
    const auto& rows = json_->get_ref<const nlohmann::json::array_t&>();
    Eigen::MatrixXd values(rows.size(), rows.empty() ? 0 : rows[0].size());
    for (Eigen::Index i = 0; i < values.rows(); ++i) values.row(i) = vectorOf(rows[i]);
    return values;
  }

 private:
  static Eigen::VectorXd vectorOf(const nlohmann::json& array) {
    const auto& items = array.get_ref<const nlohmann::json::array_t&>();
    Eigen::VectorXd values(items.size());
    for (Eigen::Index i = 0; i < values.size(); ++i) values[i] = items[i].get<double>();
    return values;
  }

  std::shared_ptr<const nlohmann::json> json_;
};

/// One step of a method's work, such as a line-search trial. `event["x"].vector()` reads a field.
struct RunEvent : Value {
  explicit RunEvent(nlohmann::json event) : Value(std::move(event)) {}

  std::string kind = (*this)["kind"].text();
  int iteration = static_cast<int>((*this)["iteration"].number());
};

/// Where a run stands. The fields that only some runs have are read by name, as in
/// `result["weights"].vector()` or `result["path"]["lambdas"].vector()`.
struct Result : Value {
  struct Counts {
    long long value = 0;
    long long gradient = 0;
    long long hessian = 0;
  };

  Result() = default;

  explicit Result(nlohmann::json result) : Value(std::move(result)) {
    const Value& fields = *this;
    const auto names = namesOf(status);
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (names.at(i) == fields["status"].text()) status = static_cast<Status>(i);
    }
    message = fields["message"].text();
    x = fields["x"].vector();
    f = fields["f"].number();
    iterations = static_cast<int>(fields["iterations"].number());
    const auto count = [&fields](const char* name) {
      return static_cast<long long>(fields["evaluations"][name].number());
    };
    evaluations = {count("value"), count("gradient"), count("hessian")};
    if (has("standardErrors")) standardErrors = fields["standardErrors"].vector();
  }

  Status status = Status::running;
  std::string message;  ///< why the run ended, in a sentence
  Eigen::VectorXd x;
  double f = 0;
  int iterations = 0;
  Counts evaluations;
  Eigen::VectorXd standardErrors;  ///< of a curve's parameters, once its run has ended
};

}  // namespace descent
