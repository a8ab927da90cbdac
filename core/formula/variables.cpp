#include "formula/variables.hpp"

#include <algorithm>
#include <cstdlib>

#include "base/text.hpp"

namespace descent::formula {
namespace {

constexpr std::string_view standardNames = "xyz";

Error tooManyVariables(Span span) {
  return {
      span, "has too many variables",
      "Use at most " + std::to_string(mostVariables) + ", or write it on a vector, as in sum(x^2)"};
}

}  // namespace

Variables::Variables(const Source& source, const Heading& heading)
    : source_(source), free_(true), several_(heading.arguments.size() > 1) {
  const Tokens& arguments = heading.arguments;
  standard_ = arguments.size() <= standardNames.size();
  for (const Token& argument : arguments) {
    const int position = static_cast<int>(all_.size());
    if (position == mostVariables) throw tooManyVariables(argument.span);
    if (!positions_.emplace(argument.text, position).second) {
      throw Error(argument.span, "repeats the argument " + source.quoted(argument.span),
                  "Give each variable its own name");
    }
    standard_ = standard_ && argument.text == standardNames.substr(position, 1);
    all_.push_back({source.text(argument.span), {}});
  }
  if (standard_) {
    positions_ = {{"x", 0}, {"y", 1}, {"z", 2}, {"X", 0}, {"Y", 1}, {"Z", 2}};
    vector_ = "x";
  } else if (arguments.size() == 1) {
    vector_ = arguments[0].text;
  }
  if (all_.empty()) all_.push_back({"x", {}});
}

Variables::Variables(const Source& source, const std::vector<std::string>& names)
    : source_(source) {
  for (const std::string& name : names) {
    if (const auto word = spelling(name)) positions_.emplace(*word, static_cast<int>(all_.size()));
    all_.push_back({name, {}});
  }
}

bool Variables::isComponent(std::string_view name) const {
  return name.size() > vector_.size() && isVector(name.substr(0, vector_.size())) &&
         std::all_of(name.begin() + vector_.size(), name.end(), isDigit);
}

bool Variables::knows(std::string_view name) const {
  return positions_.count(name) > 0 || isComponent(name);
}

int Variables::use(const std::string& name, Span span) {
  if (isComponent(name)) return useComponent(std::strtod(&name[vector_.size()], nullptr), span);
  return record(positions_.at(name), span, false);
}

int Variables::useComponent(double number, Span span) {
  if (number > mostVariables) throw tooManyVariables(span);
  if (number < 1) {
    throw Error(span, "has the variable " + source_.quoted(span),
                "Count from " + vector_ + "1, or from " + vector_ + "[0] with square brackets");
  }
  return record(static_cast<int>(number) - 1, span, true);
}

int Variables::record(int position, Span span, bool component) {
  std::optional<Span>& first = component ? firstComponent_ : firstPlain_;
  if (!first) first = span;
  several_ = several_ || (!component && position > 0);
  while (static_cast<int>(all_.size()) <= position) all_.emplace_back();
  if (all_[position].place) return position;

  all_[position] = {source_.text(span), span};
  // A variable that has not been typed takes a name in the style of those that have.
  const bool fromZero = all_[position].name.back() == ']';
  for (std::size_t i = 0; i < all_.size(); ++i) {
    if (all_[i].place || (!all_[i].name.empty() && (!component || i > 0))) continue;
    all_[i].name = !component && i < standardNames.size() ? std::string(1, standardNames[i])
                   : fromZero                             ? vector_ + "[" + std::to_string(i) + "]"
                                                          : vector_ + std::to_string(i + 1);
  }
  return position;
}

void Variables::checkNotMixed(bool onVector) const {
  if (!firstPlain_ || !firstComponent_ || onVector) return;
  const bool plainFirst = firstPlain_->start < firstComponent_->start;
  const Span later = plainFirst ? *firstComponent_ : *firstPlain_;
  throw Error(later,
              "mixes " + source_.quoted(plainFirst ? *firstPlain_ : *firstComponent_) + " with " +
                  source_.quoted(later),
              "Number every variable or none, and write ^ for a power and * for a product");
}

std::vector<std::string_view> Variables::names() const {
  std::vector<std::string_view> known;
  for (const auto& [name, position] : positions_) known.push_back(name);
  return known;
}

std::string Variables::inWords() const {
  if (standard_) return "x, y and z, or x1, x2 and so on; begin with f(a, b) = to name others";
  constexpr std::size_t mostListed = 12;
  std::vector<std::string_view> typed;
  for (const Variable& variable : all_) typed.push_back(variable.name);
  if (typed.size() > mostListed) {
    typed.resize(mostListed);
    typed.back() = "others";
  }
  return listed(typed, "and");
}

std::optional<std::string> spelling(std::string_view name) {
  try {
    const Tokens tokens = scan(Source(name));
    if (tokens.size() == 2 && tokens[0].kind == Token::Kind::word) return tokens[0].text;
    return std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace descent::formula
