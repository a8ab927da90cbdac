#pragma once

#include <optional>
#include <string>

#include "options/field.hpp"
#include "options/option.hpp"

namespace descent {

/// An object of the spec, checked against its options, with their defaults filled in.
///
/// It points into the spec, which is gone once a run has started: copy values out of it, and never
/// hand it to a coroutine.
class Settings {
 public:
  /// `object` may be absent. `otherFields` are allowed beside the options.
  Settings(Field object, const Options& options, std::vector<std::string_view> otherFields = {});

  /// Whether the option was given or has a default.
  bool has(std::string_view name) const;

  /// Whether the spec itself gives it.
  bool given(std::string_view name) const { return object_[name].given(); }

  double number(std::string_view name) const;
  std::optional<double> optionalNumber(std::string_view name) const;
  int integer(std::string_view name) const;
  bool boolean(std::string_view name) const;
  std::string choice(std::string_view name) const;

  /// The value as the user gave it, to read data from or to refuse.
  Field operator[](std::string_view name) const;
  const Option& option(std::string_view name) const;

 private:
  Field object_;
  const Options& options_;
};

/// The entry that a `name` field of the spec selects.
template <class Entry>
const Entry& entryNamed(const std::vector<Entry>& entries, const Field& name) {
  std::vector<std::string_view> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(entry.name);
  return entries[name.oneOf(names)];
}

}  // namespace descent
