#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>
#include <type_traits>

/// Lists what the enclosing struct is written as. Each field is named after its last word, so
/// `x` and `state->x()` both give `x`. A call is made only if the struct is written.
#define DESCENT_FIELDS(...)                                   \
  static constexpr std::string_view fieldList = #__VA_ARGS__; \
  template <class Visit>                                      \
  auto visitFields(const Visit& visit) const {                \
    return visit(__VA_ARGS__);                                \
  }

namespace descent {

/// A struct with `DESCENT_FIELDS`.
template <class Value>
concept Record = requires {
  Value::fieldList;
};

/// An enumeration whose values are written as words, which `namesOf` lists in order.
template <class Value>
concept NamedEnum = std::is_enum_v<Value> && requires(Value value) {
  namesOf(value);
};

template <NamedEnum Value>
constexpr std::string_view nameOf(Value value) {
  return namesOf(value).at(static_cast<std::size_t>(value));
}

/// `name` must be one of its names.
template <NamedEnum Value>
Value valueNamed(std::string_view name) {
  const auto names = namesOf(Value{});
  return static_cast<Value>(std::find(names.begin(), names.end(), name) - names.begin());
}

template <std::size_t count>
constexpr std::array<std::string_view, count> splitFieldList(std::string_view list) {
  std::array<std::string_view, count> names{};
  for (std::string_view& name : names) {
    name = list.substr(0, list.find(','));
    if (name.size() < list.size()) list.remove_prefix(name.size() + 1);
    name = name.substr(0, name.find('('));
    name.remove_prefix(name.find_last_of(" >") + 1);
  }
  return names;
}

template <Record Value, std::size_t count>
inline constexpr auto fieldNames = splitFieldList<count>(Value::fieldList);

}  // namespace descent
