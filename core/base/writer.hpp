#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <vector>

#include "base/fields.hpp"
#include "base/types.hpp"

namespace descent {

/// Receives a JSON-shaped value piece by piece, so each host builds its own form of it directly.
class Writer {
 public:
  virtual ~Writer() = default;

  virtual void beginObject() = 0;
  virtual void beginArray() = 0;
  virtual void end() = 0;
  virtual void key(std::string_view name) = 0;
  virtual void boolean(bool value) = 0;
  virtual void number(double value) = 0;
  virtual void numbers(std::span<const double> values) = 0;
  virtual void text(std::string_view value) = 0;
  /// Text from a small fixed vocabulary, which a writer may store once.
  virtual void symbol(std::string_view value) { text(value); }

  template <class Value>
  void field(std::string_view name, const Value& value) {
    key(name);
    write(value);
  }

  /// An empty optional or a null pointer leaves the field out.
  template <class Value>
  void field(std::string_view name, const std::optional<Value>& value) {
    if (value) field(name, *value);
  }

  template <class Value>
  requires std::is_class_v<Value>
  void field(std::string_view name, const Value* value) {
    if (value != nullptr) field(name, *value);
  }

  /// Adds a record's fields to the object that is open.
  template <Record Value>
  void fields(const Value& record) {
    record.visitFields([this](const auto&... values) {
      auto name = fieldNames<Value, sizeof...(values)>.begin();
      (this->field(*name++, values), ...);
    });
  }

  template <class Value>
  requires std::is_arithmetic_v<Value>
  void write(Value value) {
    if constexpr (std::is_same_v<Value, bool>) {
      boolean(value);
    } else {
      number(static_cast<double>(value));
    }
  }

  void write(std::string_view value) { text(value); }
  void write(const Vector& values) { numbers({values.data(), values.data() + values.size()}); }

  void write(const Matrix& values) {
    beginArray();
    for (Index i = 0; i < values.rows(); ++i) write(Vector(values.row(i)));
    end();
  }

  template <NamedEnum Value>
  void write(Value value) {
    text(nameOf(value));
  }

  template <Record Value>
  void write(const Value& record) {
    beginObject();
    fields(record);
    end();
  }

  template <class Item>
  void write(const std::vector<Item>& items) {
    beginArray();
    for (const Item& item : items) write(item);
    end();
  }

  template <class Value>
  requires requires(const Value& value, Writer& out) { value.writeTo(out); }
  void write(const Value& value) { value.writeTo(*this); }
};

}  // namespace descent
