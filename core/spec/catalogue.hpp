#pragma once

#include <vector>

#include "spec/entries.hpp"

namespace descent {

struct Catalogue {
  std::vector<ProblemEntry> problems;
  std::vector<MethodEntry> methods;
  std::vector<StepEntry> steps;
  Options stop;
  Options derivatives;

  void writeTo(Writer& out) const;
};

const Catalogue& catalogue();

/// The entry that a `name` field of the spec selects.
template <class Entry>
const Entry& entryNamed(const std::vector<Entry>& entries, const Field& name) {
  std::vector<std::string_view> names;
  names.reserve(entries.size());
  for (const Entry& entry : entries) names.push_back(entry.name);
  return entries[name.oneOf(names)];
}

}  // namespace descent
