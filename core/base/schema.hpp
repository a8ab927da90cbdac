#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "base/writer.hpp"

namespace descent {

/// The shape in which a C++ type is written. The TypeScript types are generated from these.
struct Schema {
  enum class Type { number, boolean, text, choice, array, optional, object };

  Type type;
  std::span<const std::string_view> names{};  ///< an object's fields, or the choices
  std::span<const Schema* const> parts{};     ///< the fields' schemas, or the one item's

  /// `{type}`, with `choices`, `item`, or `fields` as `[{name, schema}]`.
  void writeTo(Writer& out) const;
};

struct NamedSchema {
  std::string_view name;
  const Schema* schema;

  DESCENT_FIELDS(name, schema)
};

template <class Value>
struct SchemaOf;

template <class... Values>
struct SchemasOf {
  static constexpr std::array<const Schema*, sizeof...(Values)> all{&SchemaOf<Values>::value...};
};

template <Schema::Type type, class Item>
struct WrapperSchema {
  static constexpr Schema value{type, {}, SchemasOf<Item>::all};
};

template <class Value>
requires std::is_arithmetic_v<Value>
struct SchemaOf<Value> {
  static constexpr Schema value{std::is_same_v<Value, bool> ? Schema::Type::boolean
                                                            : Schema::Type::number};
};

template <>
struct SchemaOf<std::string_view> {
  static constexpr Schema value{Schema::Type::text};
};

template <>
struct SchemaOf<std::string> : SchemaOf<std::string_view> {};
template <>
struct SchemaOf<Vector> : WrapperSchema<Schema::Type::array, double> {};
template <>
struct SchemaOf<Matrix> : WrapperSchema<Schema::Type::array, Vector> {};
template <class Item>
struct SchemaOf<std::vector<Item>> : WrapperSchema<Schema::Type::array, Item> {};
template <class Item>
struct SchemaOf<std::optional<Item>> : WrapperSchema<Schema::Type::optional, Item> {};
template <class Item>
struct SchemaOf<const Item*> : WrapperSchema<Schema::Type::optional, Item> {};

template <NamedEnum Value>
struct SchemaOf<Value> {
  static constexpr auto names = namesOf(Value{});
  static constexpr Schema value{Schema::Type::choice, names};
};

struct FieldSchemas {
  template <class... Values>
  SchemasOf<Values...> operator()(const Values&... /*values*/) const {
    return {};
  }
};

template <Record Value>
struct SchemaOf<Value> {
  using Fields = decltype(std::declval<Value>().visitFields(FieldSchemas{}));
  static constexpr Schema value{Schema::Type::object, fieldNames<Value, Fields::all.size()>,
                                Fields::all};
};

/// Every event that some code can yield, by kind. Several may share a kind.
std::vector<NamedSchema>& eventSchemas();

/// Every field that some method can add to a result.
std::vector<NamedSchema>& reportSchemas();

bool addSchema(std::vector<NamedSchema>& list, NamedSchema schema);

/// Naming this anywhere adds the type to the list before `main`, so that none can be forgotten.
template <std::vector<NamedSchema>& (*list)(), class Value>
inline const bool isListedIn = addSchema(list(), {Value::kind, &SchemaOf<Value>::value});

}  // namespace descent
