#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "base/types.hpp"

namespace descent {

/// A place in a spec. It knows its own path, so every refusal can name it.
///
/// Each reader throws `SpecError` if the value has another shape. A JSON binary value stands for
/// an array of doubles: that is how bulk data arrives from JavaScript.
class Field {
 public:
  explicit Field(const nlohmann::json& root) : value_(&root) {}

  /// A member of this object, which may be absent.
  Field operator[](std::string_view key) const;

  bool given() const { return value_ != nullptr; }
  bool isNull() const;
  bool isNumber() const;
  bool isText() const;
  bool isObject() const;

  double number() const;
  Index integer(Index least, Index most) const;
  bool boolean() const;
  std::string text() const;
  Vector vector() const;
  /// An array of rows, or `{rows, columns, values}` in column-major order.
  Matrix matrix() const;
  std::vector<Field> items() const;
  std::vector<std::string> keys() const;

  /// The position of this text among `names`.
  std::size_t oneOf(const std::vector<std::string_view>& names) const;
  void allowOnly(const std::vector<std::string_view>& names) const;

  /// Throws "<path> <complaint>."
  [[noreturn]] void refuse(const std::string& complaint) const;
  /// Throws "<path> must be <accepted>, but is <what it is>."
  [[noreturn]] void expected(const std::string& accepted) const;

 private:
  Field(const nlohmann::json* value, std::string path) : value_(value), path_(std::move(path)) {}

  Field item(std::size_t index) const;
  /// How many numbers a binary value holds; zero for any other value.
  Index bulkSize() const;
  void copyBulk(double* values) const;

  const nlohmann::json* value_;
  std::string path_;
};

}  // namespace descent
