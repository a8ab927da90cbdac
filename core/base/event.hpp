#pragma once

#include <string_view>
#include <type_traits>

#include "base/schema.hpp"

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

template <class Value>
struct SchemaOf<View<Value>> : SchemaOf<Value> {};

/// Makes the enclosing struct an event of this kind, with fields as in `DESCENT_FIELDS`.
#define DESCENT_EVENT(name, ...)                 \
  static constexpr std::string_view kind = name; \
  DESCENT_FIELDS(__VA_ARGS__)

/// A pause with nothing to report, in a coroutine whose events are not passed on.
struct Pause {};

/// Whatever a paused method has just yielded.
class Event {
 public:
  template <Record Payload>
  static Event of(const Payload& payload) {
    static_assert(std::is_trivially_destructible_v<Payload>,
                  "An event holds scalars and views: g++ 12 frees an owning member twice");
    static_cast<void>(isListedIn<eventSchemas, Payload>);
    return {Payload::kind, &payload, [](const void* erased, Writer& out) {
              out.fields(*static_cast<const Payload*>(erased));
            }};
  }

  static Event of(Pause /*pause*/) {
    return {"", nullptr, [](const void*, Writer&) {}};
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
