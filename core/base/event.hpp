#pragma once

#include <string_view>
#include <type_traits>

#include "base/writer.hpp"

namespace descent {

/// How an event refers to a vector or matrix. It lasts until the method resumes, so nothing is
/// copied unless somebody is watching.
template <class Value>
class View {
 public:
  View(const Value& value) : value_(&value) {}  // NOLINT(google-explicit-constructor)
  View(Value&&) = delete;                       // g++ 12 mishandles temporaries in a co_yield

  const Value& value() const { return *value_; }
  void writeTo(Writer& out) const { out.write(*value_); }

 private:
  const Value* value_;
};

using VectorView = View<Vector>;
using MatrixView = View<Matrix>;

/// Writes each value under the matching name of a comma-separated list.
template <class... Values>
void writeNamed([[maybe_unused]] Writer& out, std::string_view names, const Values&... values) {
  [[maybe_unused]] const auto nextName = [&names] {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(names.size(), name.size() + 2));
    return name;
  };
  (out.field(nextName(), values), ...);
}

/// Makes the enclosing struct an event of this kind, whose listed members are its fields.
#define DESCENT_EVENT(name, ...)                   \
  static constexpr std::string_view kind = name;   \
  void writeFields(::descent::Writer& out) const { \
    writeNamed(out, #__VA_ARGS__, __VA_ARGS__);    \
  }

/// Whatever a paused method has just yielded.
class Event {
 public:
  template <class Payload>
  static Event of(const Payload& payload) {
    static_assert(std::is_trivially_destructible_v<Payload>,
                  "An event holds scalars and views: g++ 12 frees an owning member twice");
    return {Payload::kind, &payload, [](const void* erased, Writer& out) {
              static_cast<const Payload*>(erased)->writeFields(out);
            }};
  }

  std::string_view kind() const { return kind_; }
  void writeFields(Writer& out) const { write_(payload_, out); }

 private:
  using Write = void (*)(const void*, Writer&);

  Event(std::string_view kind, const void* payload, Write write)
      : kind_(kind), payload_(payload), write_(write) {}

  std::string_view kind_;
  const void* payload_;
  Write write_;
};

}  // namespace descent
