#include "options/settings.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

namespace descent {
namespace {

Field objectOrEmpty(Field object) {
  static const nlohmann::json empty = nlohmann::json::object();
  return object.given() ? std::move(object) : Field(empty);
}

void checkNumber(const Field& field, const Option& option) {
  const bool whole = option.type == Option::Type::integer;
  if (field.isNumber() && option.range.holds(field.number()) &&
      (!whole || field.number() == std::trunc(field.number()))) {
    return;
  }
  field.expected((whole ? "a whole number " : "a number ") + option.range.inWords());
}

void checkOption(const Field& field, const Option& option) {
  using Type = Option::Type;
  if (option.type == Type::number || option.type == Type::integer) checkNumber(field, option);
  if (option.type == Type::boolean) field.boolean();
  if (option.type == Type::choice) field.oneOf(option.choices);
}

}  // namespace

Settings::Settings(Field object, const Options& options, std::vector<std::string_view> otherFields)
    : object_(objectOrEmpty(std::move(object))), options_(options) {
  for (const Option& each : options) otherFields.push_back(each.name);
  object_.allowOnly(otherFields);
  for (const Option& each : options) {
    if (const Field field = object_[each.name]; field.given()) checkOption(field, each);
  }
}

bool Settings::has(std::string_view name) const {
  return object_[name].given() || option(name).defaultNumber || !option(name).defaultName.empty();
}

std::optional<double> Settings::optionalNumber(std::string_view name) const {
  return object_[name].given() ? object_[name].number() : option(name).defaultNumber;
}

double Settings::number(std::string_view name) const {
  if (!has(name)) checkNumber(object_[name], option(name));
  return *optionalNumber(name);
}

int Settings::integer(std::string_view name) const {
  return static_cast<int>(std::min<double>(number(name), std::numeric_limits<int>::max()));
}

bool Settings::boolean(std::string_view name) const {
  return object_[name].given() ? object_[name].boolean() : option(name).defaultNumber == 1.0;
}

std::string Settings::choice(std::string_view name) const {
  return object_[name].given() ? object_[name].text() : std::string(option(name).defaultName);
}

Field Settings::operator[](std::string_view name) const {
  return object_[name];
}

const Option& Settings::option(std::string_view name) const {
  for (const Option& each : options_) {
    if (each.name == name) return each;
  }
  throw std::logic_error("The catalogue declares no option " + std::string(name));
}

}  // namespace descent
