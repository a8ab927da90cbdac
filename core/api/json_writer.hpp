#pragma once

#include <cmath>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "base/writer.hpp"

namespace descent {

class JsonWriter final : public Writer {
 public:
  /// The value that `write(out)` writes.
  template <class Write>
  static nlohmann::json capture(const Write& write) {
    nlohmann::json root;
    JsonWriter out(root);
    write(out);
    return root;
  }

  void beginObject() override { open_.push_back(&(slot() = nlohmann::json::object())); }
  void beginArray() override { open_.push_back(&(slot() = nlohmann::json::array())); }
  void end() override { open_.pop_back(); }
  void key(std::string_view name) override { key_ = name; }
  void boolean(bool value) override { slot() = value; }
  void text(std::string_view value) override { slot() = std::string(value); }

  void number(double value) override {
    // Counts print as 50 rather than 50.0, which typed readers would take for a real number.
    if (value == std::trunc(value) && std::abs(value) < 1e15) {
      slot() = static_cast<std::int64_t>(value);
    } else {
      slot() = value;
    }
  }

  void numbers(std::span<const double> values) override {
    slot() = std::vector<double>(values.begin(), values.end());
  }

 private:
  explicit JsonWriter(nlohmann::json& root) : root_(root) {}

  nlohmann::json& slot() {
    if (open_.empty()) return root_;
    nlohmann::json& parent = *open_.back();
    return parent.is_array() ? parent.emplace_back() : parent[key_];
  }

  nlohmann::json& root_;
  std::vector<nlohmann::json*> open_;
  std::string key_;
};

}  // namespace descent
