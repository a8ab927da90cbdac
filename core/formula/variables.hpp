#pragma once

#include <map>
#include <optional>

#include "formula/statements.hpp"

namespace descent::formula {

/// The names that stand for a formula's inputs, and the uses made of them so far.
class Variables {
 public:
  /// Those of a function: the heading's arguments, or else x, y, z or x1 … xn.
  Variables(const Source& source, const Heading& heading);
  /// Exactly these.
  Variables(const Source& source, const std::vector<std::string>& names);

  bool knows(std::string_view name) const;
  /// Whether name[0] and name(1) pick a component.
  bool isVector(std::string_view name) const { return !vector_.empty() && name == vector_; }

  /// Records a use of a known name, and gives the input's position.
  int use(const std::string& name, Span span);
  int useComponent(double number, Span span);

  /// Whether the first variable could stand for the vector of all of them.
  bool mayBeVector() const { return !vector_.empty() && !several_; }
  /// Whether the formula is a function of variables that it chooses itself.
  bool areFree() const { return free_; }
  /// Throws `Error` if numbered variables were used beside others, such as x1 beside y. The vector
  /// itself may stand beside them.
  void checkNotMixed(bool onVector) const;
  bool isComponent(std::string_view name) const;
  const std::string& vectorName() const { return vector_; }

  const std::vector<Variable>& all() const { return all_; }
  /// The names, for a sentence that begins "The variables are".
  std::string inWords() const;
  std::vector<std::string_view> names() const;

 private:
  int record(int position, Span span, bool component);

  const Source& source_;
  std::map<std::string, int, std::less<>> positions_;
  std::string vector_;  ///< the x of x1 … xn, where there is one
  std::vector<Variable> all_;
  bool standard_ = false;
  bool free_ = false;
  bool several_ = false;  ///< whether there is a second variable without a number
  std::optional<Span> firstPlain_;
  std::optional<Span> firstComponent_;
};

/// A name as formulas compare it, or nothing if a formula could not spell it as one word.
std::optional<std::string> spelling(std::string_view name);

}  // namespace descent::formula
