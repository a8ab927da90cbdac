#include "options/field.hpp"

#include <algorithm>
#include <cstring>
#include <nlohmann/json.hpp>

#include "base/text.hpp"
#include "descent/spec_error.hpp"
#include "kernels/vectors.hpp"

namespace descent {
namespace {

std::string describeValue(const nlohmann::json* value) {
  if (value == nullptr) return "missing";
  if (value->is_number()) return show(value->get<double>(), 15);
  if (value->is_string()) return inQuotes(value->get_ref<const std::string&>());
  if (value->is_boolean()) return value->get<bool>() ? "true" : "false";
  if (value->is_null()) return "null";
  if (value->is_object()) return "an object";
  return value->empty() ? "an empty array" : "an array";
}

std::string suggestionFor(std::string_view word, const std::vector<std::string_view>& names) {
  const std::string_view match = closest(word, names);
  return match.empty() ? "" : " (did you mean " + inQuotes(match) + "?)";
}

}  // namespace

Field Field::operator[](std::string_view key) const {
  if (!isObject()) expected("an object");
  const auto found = value_->find(std::string(key));
  constexpr std::size_t longestKeyShown = 60;
  const std::string name = key.size() > longestKeyShown ? inQuotes(key) : std::string(key);
  return {found == value_->end() ? nullptr : &*found, path_.empty() ? name : path_ + "." + name};
}

Field Field::item(std::size_t index) const {
  return {&(*value_)[index], path_ + "[" + std::to_string(index) + "]"};
}

bool Field::isNull() const {
  return given() && value_->is_null();
}

bool Field::isNumber() const {
  return given() && value_->is_number() && std::isfinite(value_->get<double>());
}

bool Field::isText() const {
  return given() && value_->is_string();
}

bool Field::isObject() const {
  return given() && value_->is_object();
}

double Field::number() const {
  if (!isNumber()) expected("a finite number");
  return value_->get<double>();
}

Index Field::integer(Index least, Index most) const {
  const double value = isNumber() ? number() : notANumber;
  if (value != std::trunc(value) || value < static_cast<double>(least) ||
      value > static_cast<double>(most)) {
    expected("a whole number from " + std::to_string(least) + " to " + std::to_string(most));
  }
  return static_cast<Index>(value);
}

bool Field::boolean() const {
  if (!given() || !value_->is_boolean()) expected("true or false");
  return value_->get<bool>();
}

std::string Field::text() const {
  if (!isText()) expected("text");
  return value_->get<std::string>();
}

Index Field::bulkSize() const {
  if (!given() || !value_->is_binary()) return 0;
  return static_cast<Index>(value_->get_binary().size() / sizeof(double));
}

// In pieces that are still in the cache when they are checked.
void Field::copyBulk(double* values) const {
  constexpr Index piece = 4096;
  for (Index first = 0; first < bulkSize(); first += piece) {
    const Index count = std::min(piece, bulkSize() - first);
    std::memcpy(values + first, &value_->get_binary()[first * sizeof(double)],
                count * sizeof(double));
    if (!std::isnan(largestMagnitude(values + first, count))) continue;
    while (std::isfinite(values[first])) ++first;
    Field(nullptr, path_ + "[" + std::to_string(first) + "]")
        .refuse("must be a finite number, but is " + show(values[first]));
  }
}

Vector Field::vector() const {
  if (bulkSize() > 0) {
    Vector values(bulkSize());
    copyBulk(values.data());
    return values;
  }
  if (!given() || !value_->is_array() || value_->empty()) expected("an array of numbers");
  Vector values(static_cast<Index>(value_->size()));
  for (Index i = 0; i < values.size(); ++i) {
    const nlohmann::json& entry = (*value_)[i];
    values[i] = entry.is_number() ? entry.get<double>() : notANumber;
    if (!std::isfinite(values[i])) item(i).expected("a finite number");
  }
  return values;
}

Matrix Field::matrix() const {
  if (isObject()) {
    allowOnly({"rows", "columns", "values"});
    const Index rows = (*this)["rows"].integer(1, std::numeric_limits<int>::max());
    const Index columns = (*this)["columns"].integer(1, std::numeric_limits<int>::max());
    const Field values = (*this)["values"];
    const Vector written = values.bulkSize() > 0 ? Vector() : values.vector();
    const Index count = std::max(values.bulkSize(), written.size());
    if (count % rows != 0 || count / rows != columns) {
      values.refuse("must hold " + std::to_string(rows) + " × " + std::to_string(columns) +
                    " numbers, but holds " + std::to_string(count));
    }
    Matrix matrix(rows, columns);
    std::copy_n(written.data(), written.size(), matrix.data());
    values.copyBulk(matrix.data());
    return matrix;
  }
  if (!given() || !value_->is_array() || value_->empty()) {
    expected("an array of rows, or {rows, columns, values}");
  }
  // The rows are measured first, since one long row among many short ones implies a huge matrix.
  const Index columns = item(0).vector().size();
  for (std::size_t i = 1; i < value_->size(); ++i) {
    const nlohmann::json& row = (*value_)[i];
    const Index length =
        row.is_array() && !row.empty() ? Index(row.size()) : item(i).vector().size();
    if (length != columns) {
      item(i).refuse("must have " + counted(columns, "number") + " like the first row, but has " +
                     std::to_string(length));
    }
  }
  Matrix values(static_cast<Index>(value_->size()), columns);
  for (Index i = 0; i < values.rows(); ++i) values.row(i) = item(i).vector();
  return values;
}

std::vector<Field> Field::items() const {
  if (!given() || !value_->is_array()) expected("an array");
  std::vector<Field> all;
  for (std::size_t i = 0; i < value_->size(); ++i) all.push_back(item(i));
  return all;
}

std::vector<std::string> Field::keys() const {
  if (!isObject()) expected("an object");
  std::vector<std::string> all;
  for (auto member = value_->begin(); member != value_->end(); ++member) {
    all.push_back(member.key());
  }
  return all;
}

std::size_t Field::oneOf(const std::vector<std::string_view>& names) const {
  if (!isText()) expected("one of " + listed(names));
  const std::string name = text();
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) {
    refuse("cannot be " + inQuotes(name) + suggestionFor(name, names) + ". It accepts " +
           listed(names));
  }
  return found - names.begin();
}

void Field::allowOnly(const std::vector<std::string_view>& names) const {
  for (const std::string& key : keys()) {
    if (std::find(names.begin(), names.end(), key) != names.end()) continue;
    (*this)[key].refuse("is not a known field" + suggestionFor(key, names) +
                        ". The fields here are " + listed(names, "and"));
  }
}

void Field::refuse(const std::string& complaint) const {
  std::string message = (path_.empty() ? "The spec" : path_) + " " + complaint + ".";
  std::replace(message.begin(), message.end(), '\0', '?');  // what() would end there
  throw SpecError(message);
}

void Field::expected(const std::string& accepted) const {
  refuse("must be " + accepted + ", but is " + describeValue(value_));
}

}  // namespace descent
