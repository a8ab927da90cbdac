#include "base/schema.hpp"

namespace descent {

void Schema::writeTo(Writer& out) const {
  constexpr std::array typeNames = {"number", "boolean",  "text",  "choice",
                                    "array",  "optional", "object"};
  out.beginObject();
  out.field("type", typeNames.at(static_cast<std::size_t>(type)));
  if (type == Type::choice) out.field("choices", std::vector(names.begin(), names.end()));
  if (type == Type::array || type == Type::optional) out.field("item", parts[0]);
  if (type == Type::object) {
    std::vector<NamedSchema> fields;
    for (std::size_t i = 0; i < parts.size(); ++i) fields.push_back({names[i], parts[i]});
    out.field("fields", fields);
  }
  out.end();
}

std::vector<NamedSchema>& eventSchemas() {
  static std::vector<NamedSchema> all;
  return all;
}

std::vector<NamedSchema>& reportSchemas() {
  static std::vector<NamedSchema> all;
  return all;
}

bool addSchema(std::vector<NamedSchema>& list, NamedSchema schema) {
  list.push_back(schema);
  return true;
}

}  // namespace descent
