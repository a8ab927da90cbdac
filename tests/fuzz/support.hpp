#pragma once

#include <cstdlib>
#include <iostream>

#include "api/json_writer.hpp"
#include "catalogue/queries.hpp"

namespace descent::fuzz {

using Json = nlohmann::json;

inline Json ask(std::string_view query, const Json& request) {
  return JsonWriter::capture([&](Writer& out) { answer(query, Field(request), out); });
}

inline void require(bool holds, std::string_view promise) {
  if (holds) return;
  std::cerr << "Broken promise: " << promise << '\n';
  std::abort();
}

/// Whatever went in, a message is a short sentence. `dump` throws unless it is UTF-8.
inline void requireReadable(const std::string& message) {
  require(Json(message).dump().size() < 2000, "a message is short");
  require(message.ends_with('.'), "a message is a whole sentence");
}

}  // namespace descent::fuzz
