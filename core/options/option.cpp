#include "options/option.hpp"

#include <array>

#include "base/text.hpp"

namespace descent {

bool Range::holds(double value) const {
  return open ? least < value && value < most : least <= value && value <= most;
}

std::string Range::inWords() const {
  const std::string from = (open ? "above " : "at least ") + show(least, 15);
  const std::string to = (open ? "below " : "at most ") + show(most, 15);
  if (std::isfinite(least)) return std::isfinite(most) ? from + " and " + to : from;
  return std::isfinite(most) ? to : "of any size";
}

Option Option::data(std::string_view name, std::string_view label) {
  Option option;
  option.name = name;
  option.label = label;
  return option;
}

Option Option::number(std::string_view name, std::string_view label, Range range,
                      std::optional<double> byDefault) {
  Option option = data(name, label);
  option.type = Type::number;
  option.range = range;
  option.defaultNumber = byDefault;
  return option;
}

Option Option::integer(std::string_view name, std::string_view label, Range range,
                       std::optional<double> byDefault) {
  Option option = number(name, label, range, byDefault);
  option.type = Type::integer;
  return option;
}

Option Option::boolean(std::string_view name, std::string_view label, bool byDefault) {
  Option option = number(name, label, {}, byDefault ? 1 : 0);
  option.type = Type::boolean;
  return option;
}

Option Option::choice(std::string_view name, std::string_view label,
                      std::vector<std::string_view> choices) {
  Option option = data(name, label);
  option.type = Type::choice;
  option.defaultName = choices.front();
  option.choices = std::move(choices);
  return option;
}

Option Option::step(std::string_view byDefault) {
  Option option = data("step", "Step rule");
  option.type = Type::step;
  option.defaultName = byDefault;
  return option;
}

Option Option::linearSlider(double least, double most) const {
  Option option = *this;
  option.slider = Slider{least, most, false};
  return option;
}

Option Option::logSlider(double least, double most) const {
  Option option = *this;
  option.slider = Slider{least, most, true};
  return option;
}

Option Option::withRuleDefault(std::string_view ruleOption, double value) const {
  Option option = *this;
  option.ruleDefaults.emplace_back(ruleOption, value);
  return option;
}

Option Option::withTextbookRuleDefault(std::string_view ruleOption, double value) const {
  Option option = *this;
  option.textbookRuleDefaults.emplace_back(ruleOption, value);
  return option;
}

Option Option::withTextbookDefault(double value) const {
  Option option = *this;
  option.textbookNumber = value;
  return option;
}

Option Option::withTextbookDefault(std::string_view choice) const {
  Option option = *this;
  option.textbookName = choice;
  return option;
}

Option Option::inTextbookForm() const {
  Option option = *this;
  if (textbookNumber) option.defaultNumber = textbookNumber;
  if (!textbookName.empty()) option.defaultName = textbookName;
  if (!textbookRuleDefaults.empty()) option.ruleDefaults = textbookRuleDefaults;
  return option;
}

void Option::writeTo(Writer& out) const {
  constexpr std::array typeNames = {"number", "integer", "boolean", "choice", "step", "data"};
  out.beginObject();
  out.field("name", name);
  out.field("label", label);
  out.field("type", typeNames.at(static_cast<std::size_t>(type)));
  if (type == Type::number || type == Type::integer) out.field("range", range.inWords());
  if (type == Type::choice) out.field("choices", choices);
  const auto writeDefault = [&](std::string_view key, std::optional<double> value,
                                std::string_view word) {
    if (value && type == Type::boolean) {
      out.field(key, *value == 1);
    } else if (value) {
      out.field(key, *value);
    } else if (!word.empty()) {
      out.field(key, word);
    }
  };
  writeDefault("default", defaultNumber, defaultName);
  writeDefault("textbookDefault", textbookNumber, textbookName);
  const auto writeRuleDefaults = [&out](std::string_view key, const RuleDefaults& defaults) {
    if (defaults.empty()) return;
    out.key(key);
    out.beginObject();
    for (const auto& [ruleOption, value] : defaults) out.field(ruleOption, value);
    out.end();
  };
  writeRuleDefaults("ruleDefaults", ruleDefaults);
  writeRuleDefaults("textbookRuleDefaults", textbookRuleDefaults);
  if (slider) {
    out.key("slider");
    out.beginObject();
    out.field("min", slider->least);
    out.field("max", slider->most);
    out.field("log", slider->logarithmic);
    out.end();
  }
  out.end();
}

}  // namespace descent
