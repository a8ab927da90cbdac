#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/writer.hpp"

namespace descent {

/// The numbers that an option accepts.
struct Range {
  double least = -infinity;
  double most = infinity;
  bool open = false;  ///< whether the ends themselves are excluded

  static Range above(double least) { return {least, infinity, true}; }
  static Range atLeast(double least) { return {least, infinity, false}; }
  static Range between(double least, double most) { return {least, most, true}; }
  static Range within(double least, double most) { return {least, most, false}; }

  bool holds(double value) const;
  /// "above 0 and below 1".
  std::string inWords() const;
};

/// One setting of a problem, method, step rule or stop rule. Spec checking, the page's controls
/// and the reference all come from this declaration.
struct Option {
  enum class Type {
    number,
    integer,
    boolean,
    choice,
    step,  ///< a step rule with its own options
    data,  ///< arrays and the like, which the owner reads and checks itself
  };

  /// The part of the range that a slider covers.
  struct Slider {
    double least;
    double most;
    bool logarithmic;
  };

  using RuleDefaults = std::vector<std::pair<std::string_view, double>>;

  std::string_view name;
  std::string_view label;
  Type type = Type::data;
  Range range;
  std::optional<double> defaultNumber;  ///< absent where the owner decides, or demands a value
  std::string_view defaultName;
  std::vector<std::string_view> choices;
  std::optional<Slider> slider;
  /// For a step rule: defaults that suit this method better than the rule's own.
  RuleDefaults ruleDefaults;
  /// The default of a method's textbook form, where that differs.
  std::optional<double> textbookNumber;
  std::string_view textbookName;
  RuleDefaults textbookRuleDefaults;

  static Option number(std::string_view name, std::string_view label, Range range,
                       std::optional<double> byDefault = {});
  static Option integer(std::string_view name, std::string_view label, Range range,
                        std::optional<double> byDefault = {});
  static Option boolean(std::string_view name, std::string_view label, bool byDefault);
  /// The first choice is the default.
  static Option choice(std::string_view name, std::string_view label,
                       std::vector<std::string_view> choices);
  /// The option `step`. With no default, the method works without a step rule.
  static Option step(std::string_view byDefault = {});
  static Option data(std::string_view name, std::string_view label);

  Option linearSlider(double least, double most) const;
  Option logSlider(double least, double most) const;
  Option withRuleDefault(std::string_view ruleOption, double value) const;
  Option withTextbookRuleDefault(std::string_view ruleOption, double value) const;
  Option withTextbookDefault(double value) const;
  Option withTextbookDefault(std::string_view choice) const;

  /// The same option with the textbook's default as its own.
  Option inTextbookForm() const;

  void writeTo(Writer& out) const;
};

using Options = std::vector<Option>;

}  // namespace descent
