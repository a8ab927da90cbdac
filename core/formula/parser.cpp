// sum     = term {("+" | "-") term}
// term    = ("+" | "-") term | factor {["*" | "/"] factor}
// factor  = ("+" | "-") factor | primary ["^" factor]
// primary = number | name | bracket | call | fraction | radical

#include "formula/parser.hpp"

#include <utility>

#include "base/text.hpp"
#include "formula/names.hpp"

namespace descent::formula {
namespace {

/// The symbol that closes a bracket, or zero if this token opens none.
char closerOf(const Token& token) {
  if (token.is(Token::openingBar)) return Token::closingBar;
  for (const std::string_view pair : {"()", "[]", "{}", "||"}) {
    if (token.is(pair[0])) return pair[1];
  }
  return 0;
}

bool isBar(const Token& token) {
  return token.is('|') || token.is(Token::openingBar);
}

bool isCloser(const Token& token) {
  return token.is(')') || token.is(']') || token.is('}') || token.is(Token::closingBar);
}

bool isLeaf(const Token& token) {
  return token.kind == Token::Kind::number || token.kind == Token::Kind::constant ||
         token.kind == Token::Kind::variable;
}

class Parser {
 public:
  Parser(const Source& source, Tokens tokens) : source_(source), tokens_(std::move(tokens)) {}

  std::vector<Node> run() {
    if (next().kind == Token::Kind::end) {
      throw Error(next().span, "needs an expression", "Type one such as x^2 + y^2");
    }
    sum();
    if (next().kind != Token::Kind::end) refuseLeftover();
    return std::move(nodes_);
  }

 private:
  void limitNesting(int levels) const {
    if (levels <= deepestNesting) return;
    throw Error(next().span, "is nested too deeply",
                "Use at most " + std::to_string(deepestNesting) +
                    " levels of brackets, powers, fractions and functions");
  }

  /// Every cycle of the grammar passes through here, which bounds the recursion.
  int nested(int (Parser::*rule)()) {
    limitNesting(++depth_);
    const int node = (this->*rule)();
    --depth_;
    return node;
  }

  const Token& next() const { return tokens_[at_]; }
  const Token& previous() const { return tokens_[at_ - 1]; }
  const Token& take() { return tokens_[at_++]; }
  std::string quoted(const Token& token) const { return source_.quoted(token.span); }

  bool skip(char symbol) {
    if (!next().is(symbol)) return false;
    ++at_;
    return true;
  }

  int add(Op op, int a, int b = 0, double value = 0, std::string text = "") {
    // x/x/x/… needs no recursion to read, but it does to typeset.
    const int operands = operandCount(op);
    const bool flat = operands == 0 || op == Op::add || op == Op::subtract || op == Op::multiply;
    heights_.push_back(std::max(operands > 0 ? heights_[a] : 0, operands > 1 ? heights_[b] : 0) +
                       (flat ? 0 : 1));
    limitNesting(heights_.back());
    nodes_.push_back({op, a, b, value, std::move(text)});
    return static_cast<int>(nodes_.size()) - 1;
  }

  int whole(int value) { return add(Op::constant, 0, 0, value, std::to_string(value)); }

  int sum() {
    int left = term();
    while (next().is('+') || next().is('-')) {
      const Op op = take().is('+') ? Op::add : Op::subtract;
      left = add(op, left, term());
    }
    return left;
  }

  /// An implicit product binds like a written one, so 1/2x is (1/2)·x.
  int term() {
    if (skip('+')) return nested(&Parser::term);
    if (skip('-')) return add(Op::negate, nested(&Parser::term));
    for (int left = factor();;) {
      if (skip('/')) {
        left = add(Op::divide, left, factor());
      } else if (skip('*') || productGoesOn()) {
        left = add(Op::multiply, left, factor());
      } else {
        return left;
      }
    }
  }

  bool productGoesOn() const {
    const Token& token = next();
    if (token.kind == Token::Kind::number) {
      // "(x + 1)2" may have lost a superscript, but "x 2^y" is plain.
      if (previous().kind != Token::Kind::number && tokens_[at_ + 1].is('^')) return true;
      throw Error(token.span, "lacks an operator before " + quoted(token),
                  "Write * for a product or ^ for a power");
    }
    if (token.is('|')) return closer_ != '|';
    return isLeaf(token) || token.kind == Token::Kind::function || closerOf(token) != 0 ||
           token.is(Token::fraction) || token.is(Token::radical);
  }

  int factor() {
    if (skip('+')) return nested(&Parser::factor);
    if (skip('-')) return add(Op::negate, nested(&Parser::factor));
    const int base = primary();
    return skip('^') ? add(Op::power, base, nested(&Parser::factor)) : base;
  }

  int primary() {
    if (isLeaf(next())) {
      const Token& leaf = take();
      const Op op = leaf.kind == Token::Kind::variable ? Op::input : Op::constant;
      return add(op, leaf.variable, 0, leaf.value, leaf.text);
    }
    if (closerOf(next()) != 0) return bracket(false).front();
    if (next().kind == Token::Kind::function) return call();
    if (skip(Token::radical)) return nested(&Parser::radical);
    if (!skip(Token::fraction)) refuseMissingOperand();
    const int numerator = nested(&Parser::primary);
    return add(Op::divide, numerator, nested(&Parser::primary));
  }

  /// What a bracket holds: one sum, or several where they are a function's arguments.
  std::vector<int> bracket(bool arguments) {
    const Token& opener = take();
    const char outer = std::exchange(closer_, closerOf(opener));
    std::vector<int> items;
    do {
      items.push_back(nested(&Parser::sum));
    } while (arguments && skip(','));
    if (!skip(closer_)) refuseUnclosed(opener);
    closer_ = outer;
    if (isBar(opener)) items.front() = add(Op::abs, items.front());
    return items;
  }

  int radical() {
    if (!next().is('[')) return add(Op::sqrt, primary());
    const int degree = primary();
    if (!next().is('{')) return add(Op::sqrt, degree);
    const int radicand = primary();
    if (nodes_[degree].text == "3") return add(Op::cbrt, radicand);
    return add(Op::power, radicand, add(Op::divide, whole(1), degree));
  }

  /// Also sin² x, sin⁻¹ x and log₂ x.
  int call() {
    const Token& name = take();
    const Function* function = name.function;
    const int base = skip('_') ? nested(&Parser::primary) : -1;
    int exponent = skip('^') ? nested(&Parser::factor) : -1;
    if (exponent >= 0 && nodes_[exponent].op == Op::negate &&
        nodes_[nodes_[exponent].a].text == "1") {
      function = inverseOf(*function);
      exponent = -1;
      if (function == nullptr) {
        throw Error(name.span, "has an unclear inverse of " + quoted(name),
                    "Name the inverse function, or write 1/" + name.text + "(…)");
      }
    }
    std::vector<int> arguments = closerOf(next()) != 0 && !isBar(next())
                                     ? bracket(true)
                                     : std::vector{nested(&Parser::bareArgument)};
    if (base >= 0) arguments.push_back(base);
    const int value = applied(name, *function, arguments);
    return exponent < 0 ? value : add(Op::power, value, exponent);
  }

  /// Without brackets a function takes the simple factors that follow: sin 2x cos y is
  /// sin(2x)·cos(y).
  int bareArgument() {
    const bool barred = isBar(next());
    int left = factor();
    while (!barred && isLeaf(next()) && productGoesOn()) left = add(Op::multiply, left, factor());
    return left;
  }

  int applied(const Token& name, const Function& function, const std::vector<int>& arguments) {
    using Form = Function::Form;
    const int count = static_cast<int>(arguments.size());
    if (function.op == Op::log && count == 2) return add(Op::logBase, arguments[0], arguments[1]);
    const int wanted = function.form == Form::withSecond ? 1 : operandCount(function.op);
    if (function.form == Form::repeated ? count < wanted : count != wanted) {
      throw Error({name.span.start, previous().span.end},
                  "gives " + counted(count, "argument") + " to " + quoted(name),
                  "Write " + std::string(function.name) + (wanted == 1 ? "(a)" : "(a, b)"));
    }
    if (function.form == Form::withSecond)
      return add(function.op, arguments[0], whole(function.second));
    int value = add(function.op, arguments[0], count > 1 ? arguments[1] : 0);
    for (int i = 2; i < count; ++i) value = add(function.op, value, arguments[i]);
    return function.form == Form::reciprocal ? add(Op::divide, whole(1), value) : value;
  }

  [[noreturn]] void refuseMissingOperand() const {
    if (next().kind == Token::Kind::end) {
      throw Error(previous().span, "ends too soon, after " + quoted(previous()),
                  "Add what should follow it, or remove it");
    }
    throw Error(next().span, "lacks a value before " + quoted(next()),
                "Add a number or a variable there, or remove the sign");
  }

  [[noreturn]] void refuseUnclosed(const Token& opener) const {
    const std::string closer = inQuotes(std::string(1, isBar(opener) ? '|' : closerOf(opener)));
    if (next().kind == Token::Kind::end) {
      throw Error(opener.span, "never closes the " + quoted(opener), "Add " + closer);
    }
    if (!isCloser(next())) refuseLeftover();
    throw Error(next().span, "closes " + quoted(opener) + " with " + quoted(next()),
                "Put " + closer + " there");
  }

  [[noreturn]] void refuseLeftover() const {
    const Token& token = next();
    throw Error(token.span, "has an unexpected " + quoted(token),
                isCloser(token) ? "Remove it, or add the bracket that it closes"
                : token.is(',') ? "Write decimals with a point, and thousands without a separator"
                : token.is('=') ? "Give only the function to minimize, not an equation"
                : token.is(';') ? "Give one expression"
                                : "Remove it, or write * for a product");
  }

  const Source& source_;
  Tokens tokens_;
  std::vector<Node> nodes_;
  std::vector<int> heights_;  ///< of each node, in levels of nesting
  std::size_t at_ = 0;
  int depth_ = 0;
  char closer_ = 0;  ///< of the innermost open bracket
};

Reading readExpression(const Source& source, const Tokens& tokens, Variables variables) {
  std::vector<Node> nodes = Parser(source, resolveNames(source, tokens, variables)).run();
  return {std::move(nodes), variables.all()};
}

}  // namespace

Reading read(const Source& source) {
  Tokens tokens = scan(source);
  const Heading heading = takeHeading(tokens);
  Reading reading = readExpression(source, tokens, Variables(source, heading));
  for (const Variable& variable : reading.variables) {
    if (variable.place && variable.name == heading.result) {
      throw Error(*variable.place, "uses its own result " + inQuotes(variable.name),
                  "Give only the function to minimize, or begin with f =");
    }
  }
  return reading;
}

Reading read(const Source& source, const std::vector<std::string>& names) {
  Tokens tokens = scan(source);
  takeHeading(tokens);
  return readExpression(source, tokens, Variables(source, names));
}

}  // namespace descent::formula
