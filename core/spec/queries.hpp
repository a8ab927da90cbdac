#pragma once

#include <string_view>

#include "base/writer.hpp"
#include "spec/field.hpp"

namespace descent {

/// Answers a question that needs no run. queries.cpp lists them.
void answer(std::string_view query, const Field& request, Writer& out);

}  // namespace descent
