#include "formula/parser.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "formula/grammar.hpp"
#include "formula/names.hpp"

namespace descent::formula {
namespace {

bool isBar(const Token& token) {
  return token.is('|') || token.is(Token::openingBar);
}

bool isDoubleBar(const Token& token) {
  return token.is(Token::doubleBar) || token.is(Token::openingDoubleBar);
}

bool isCloser(const Token& token) {
  return nestingOf(token) < 0 || token.is(Token::closingBar) || token.is(Token::closingDoubleBar);
}

Reading readStatements(const Source& source, Statements statements, Variables variables) {
  resolveNames(source, statements, variables);
  return Parser(source, variables).run(std::move(statements));
}

}  // namespace

char closerOf(const Token& token) {
  for (const std::string_view pair : {"()", "[]", "{}", "||", "<>", "LR", "NN", "OC"}) {
    if (token.is(pair[0])) return pair[1];
  }
  return 0;
}

bool isLeaf(const Token& token) {
  using Kind = Token::Kind;
  return token.kind == Kind::number || token.kind == Kind::constant ||
         token.kind == Kind::variable || token.kind == Kind::named || token.kind == Kind::index ||
         token.kind == Kind::dimension;
}

Reading Parser::run(Statements statements) {
  note(statements.dialect);
  for (const Statement& each : statements.all) {
    for (const Token& token : each.tokens) {
      note(token.is('@') || token.isWord("for") ? Dialect::python : token.dialect);
      hasArrayMarks_ = hasArrayMarks_ || token.kind == Token::Kind::arrayFunction ||
                       token.is('\'') || token.is(';') || token.is('@') ||
                       token.is(Token::raisedT) || isDoubleBar(token) || !each.names.empty();
    }
  }
  for (Statement& each : statements.all) statement(std::move(each));
  reading_.outsideLoops = std::move(unclaimed_);
  reading_.dialect = python_ == matlab_ ? Dialect::unknown
                     : python_          ? Dialect::python
                                        : Dialect::matlab;
  checkVariables(statements.heading);
  return std::move(reading_);
}

void Parser::statement(Statement statement) {
  tokens_ = std::move(statement.tokens);
  at_ = 0;
  defining_ = !statement.names.empty();
  if (next().kind == Token::Kind::end) {
    throw Error(next().span, "needs an expression", "Type one such as x^2 + y^2");
  }
  const int count = static_cast<int>(statement.names.size());
  std::vector<int> values = {defining_ ? value() : sum()};
  while (count > 1 && skip(',')) values.push_back(value());
  if (next().kind != Token::Kind::end) refuseLeftover();
  if (values.size() > 1 && values.size() != statement.names.size()) {
    throw Error(statement.names[0].span,
                "gives " + counted(static_cast<int>(values.size()), "value") + " to " +
                    counted(count, "name"),
                "Give one to each");
  }
  for (int k = 0; k < count; ++k) {
    const Token& name = statement.names[k];
    int defined = values[values.size() > 1 ? k : 0];
    if (count > 1 && values.size() == 1) {
      requireArray(defined, name);
      const int position = whole(k);
      defined = add({.kind = Kind::subscript,
                     .a = defined,
                     .span = name.span,
                     .spelling = Spelling::python,
                     .items = {position}});
    }
    reading_.definitions.push_back({name.text, defined, name.span});
  }
}

void Parser::checkVariables(const Heading& heading) {
  variables_.checkNotMixed(reading_.onVector);
  reading_.variables = variables_.all();
  if (reading_.onVector)
    reading_.variables = {{variables_.vectorName(), reading_.variables[0].place}};
  if (firstN_ && !reading_.onVector) {
    throw Error(*firstN_, "has the unknown name " + source_.quoted(*firstN_),
                "Give its value on an earlier line, as in " + source_.text(*firstN_) +
                    " = 3. It is the number of variables only beside x_i, x[i] or sum(x)");
  }
  if (!variables_.areFree()) return;
  for (const Variable& variable : reading_.variables) {
    if (variable.place && variable.name == heading.result) {
      throw Error(*variable.place, "uses its own result " + inQuotes(variable.name),
                  "Give only the function to minimize, or begin with f =");
    }
  }
  for (const Definition& definition : reading_.definitions) {
    if (traits_.back().varies || !variables_.isVector(definition.name)) continue;
    throw Error(definition.span, "gives its variable " + inQuotes(definition.name) + " a value",
                "Remove that line, and give those numbers as the start");
  }
}

void Parser::note(Dialect dialect) {
  python_ = python_ || dialect == Dialect::python;
  matlab_ = matlab_ || dialect == Dialect::matlab;
}

void Parser::limitNesting(int levels) const {
  if (levels <= deepestNesting) return;
  throw Error(next().span, "is nested too deeply",
              "Use at most " + std::to_string(deepestNesting) +
                  " levels of brackets, powers, fractions and functions");
}

/// Every cycle of the grammar passes through here, which bounds the recursion.
int Parser::nested(Rule rule) {
  limitNesting(++depth_);
  const int made = (this->*rule)();
  --depth_;
  return made;
}

bool Parser::skip(char symbol) {
  if (!next().is(symbol)) return false;
  ++at_;
  return true;
}

bool Parser::skipWord(std::string_view word) {
  if (!next().isWord(word)) return false;
  ++at_;
  return true;
}

Parser::Traits Parser::traitsOf(const Node& made) const {
  if (made.is(Op::input)) {
    const bool isX = made.a == 0 && made.spelling != Spelling::component;
    return {.varies = true, .bare = isX && !variables_.vectorName().empty()};
  }
  Traits traits;
  bool listsItem = false;
  const auto absorb = [&](int operand) {
    if (operand == absent) return false;
    const Traits& other = traits_[operand];
    traits.height = std::max(traits.height, other.height);
    traits.varies = traits.varies || other.varies;
    traits.touches = traits.touches || other.touches;
    traits.bare = traits.bare || other.bare;
    return other.listed;
  };
  const bool listsA = absorb(made.a);
  const bool listsB = absorb(made.b);
  if (made.kind != Kind::loop) {
    for (const int item : made.items) listsItem = absorb(item) || listsItem;
  }

  switch (made.kind) {
    case Kind::operation:
      // A product of two arrays may be a number.
      traits.listed = made.op == Op::multiply ? listsA != listsB && made.spelling != Spelling::at
                                              : listsA || listsB;
      // x/x/x/… needs no recursion to read, but it does to typeset.
      if (operandCount(made.op) > 0 && made.op != Op::add && made.op != Op::subtract &&
          made.op != Op::multiply)
        ++traits.height;
      return traits;
    case Kind::name:
      return {0, traits.varies, traits.bare, listsA, traits.touches};
    case Kind::dimension:
      return {};
    case Kind::index:
      return {.touches = true};
    case Kind::call:
      if (made.calls(ArrayOp::count) || made.calls(ArrayOp::length) || made.calls(ArrayOp::floor)) {
        return {traits.height + 1};
      }
      traits.listed = made.function >= ArrayOp::matmul;
      break;
    case Kind::subscript:
      traits.listed = listsItem;
      break;
    default:
      traits.listed = made.kind != Kind::loop;
  }
  return {traits.height + 1, traits.varies, false, traits.listed, true};
}

int Parser::add(Node made) {
  traits_.push_back(traitsOf(made));
  limitNesting(traits_.back().height);
  unclaimed_.push_back(static_cast<int>(reading_.nodes.size()));
  reading_.nodes.push_back(std::move(made));
  return unclaimed_.back();
}

int Parser::add(Op op, int a, int b, const Token* sign) {
  const bool binary = operandCount(op) == 2;
  const Span between =
      binary ? Span{node(a).span.start, std::max(node(a).span.start, node(b).span.end)}
             : node(a).span;
  const Spelling spelling = sign == nullptr
                                ? (op == Op::multiply ? Spelling::implicit : Spelling::dotted)
                            : sign->is('@') ? Spelling::at
                                            : sign->spelling;
  return add({.op = op,
              .a = a,
              .b = binary ? b : absent,
              .span = sign != nullptr ? sign->span : between,
              .spelling = spelling});
}

int Parser::number(double value, std::string text) {
  return add(
      {.op = Op::constant, .value = value, .text = std::move(text), .span = previous().span});
}

int Parser::sum() {
  int left = term();
  while ((next().is('+') || next().is('-')) && !beginsItem()) {
    const Token& sign = take();
    left = add(sign.is('+') ? Op::add : Op::subtract, left, term(), &sign);
  }
  return left;
}

/// An implicit product binds like a written one, so 1/2x is (1/2)·x.
int Parser::term() {
  if (skip('+')) return nested(&Parser::term);
  if (skip('-')) return add(Op::negate, nested(&Parser::term));
  for (int left = factor();;) {
    const Token& sign = next();
    const bool written = skip('/') || skip('*') || skip('@');
    if (!written && !productGoesOn()) return left;
    const bool roundsDown = sign.is('/') && !next().followsSpace && skip('/');
    const int right = factor();
    if (sign.is('@')) {
      requireArray(left, sign);
      requireArray(right, sign);
    } else if (!sign.is('/') && variables_.mayBeVector()) {
      // In c*x, an array c makes x one too.
      const bool centred = written && sign.spelling == Spelling::centred;
      reading_.onVector = reading_.onVector || (traits_[left].listed && traits_[right].bare) ||
                          (centred && traits_[left].bare && traits_[right].listed);
    }
    left = add(sign.is('/') ? Op::divide : Op::multiply, left, right, written ? &sign : nullptr);
    if (roundsDown) left = callOf(ArrayOp::floor, {left}, sign);
  }
}

bool Parser::productGoesOn() const {
  const Token& token = next();
  if (beginsItem()) return false;
  if (token.kind == Token::Kind::number) {
    // "(x + 1)2" may have lost a superscript, but "x 2^y" is plain.
    if (previous().kind != Token::Kind::number && ahead(1).is('^')) return true;
    throw Error(token.span, "lacks an operator before " + quoted(token),
                context_.closer == ']'
                    ? "Write * for a product, ^ for a power, or a comma between entries"
                    : "Write * for a product or ^ for a power");
  }
  if (token.is('|') || token.is(Token::doubleBar)) return context_.closer != token.symbol;
  return isLeaf(token) || token.kind == Token::Kind::function ||
         token.kind == Token::Kind::arrayFunction || closerOf(token) != 0 ||
         token.is(Token::fraction) || token.is(Token::radical) || token.is(Token::bigSum) ||
         token.is(Token::bigProduct);
}

int Parser::factor() {
  if (skip('+')) return nested(&Parser::factor);
  if (skip('-')) return add(Op::negate, nested(&Parser::factor));
  int base = postfixed();
  if (!next().is('^')) return base;
  const Token& sign = take();
  const int exponent = nested(&Parser::factor);
  if (next().is('_')) base = subscript(base);  // x^2_i is x_i^2
  int power = add(Op::power, base, exponent, &sign);
  if (next().is('\'')) {  // x.^2' is (x.^2)'
    requireArray(power, next());
    power = callOf(ArrayOp::transpose, {power}, take());
  }
  return power;
}

int Parser::primary() {
  if (isLeaf(next())) return leaf();
  if (next().is('[')) return list();
  if (next().is('<')) return innerProduct();
  if (closerOf(next()) != 0) return bracket();
  if (next().is(Token::bigSum) || next().is(Token::bigProduct)) return nested(&Parser::bigOperator);
  if (next().kind == Token::Kind::function) return call();
  if (next().kind == Token::Kind::arrayFunction) {
    const Token& name = take();
    return arrayCall(name, arguments(true));
  }
  if (next().isWord("end")) return end();
  if (skip(Token::radical)) return nested(&Parser::radical);
  if (!next().is(Token::fraction)) refuseMissingOperand();
  const Token& sign = take();
  const int numerator = nested(&Parser::primary);
  return add(Op::divide, numerator, nested(&Parser::primary), &sign);
}

int Parser::leaf() {
  const Token& token = take();
  Node made = {.op = Op::constant,
               .value = token.value,
               .text = token.text,
               .span = token.span,
               .spelling = token.spelling};
  if (token.kind == Token::Kind::variable) {
    made.op = Op::input;
    made.a = token.variable;
  } else if (token.kind == Token::Kind::named) {
    made.kind = Kind::name;
    made.a = reading_.definitions[token.variable].node;
  } else if (token.kind == Token::Kind::index) {
    made.kind = Kind::index;
  } else if (token.kind == Token::Kind::dimension) {
    made.kind = Kind::dimension;
    if (!firstN_) firstN_ = token.span;
  }
  return add(std::move(made));
}

/// Round brackets, braces or bars around one value.
int Parser::bracket() {
  const Token& opener = take();
  const bool twoBars = opener.is('|') && next().is('|') && !next().followsSpace;
  const Context outer =
      std::exchange(context_, {closerOf(opener), false, context_.array, context_.axis});
  const int inside = nested(&Parser::value);
  const bool endsInTwo = previous().is('|') && !next().followsSpace;
  close(opener, outer);
  if (isDoubleBar(opener)) return norm(inside, opener);
  if (!isBar(opener)) return inside;
  if (twoBars && endsInTwo && node(inside).is(Op::abs)) {
    const Traits traits = traits_[node(inside).a];
    if ((traits.bare && variables_.mayBeVector()) || traits.touches || next().is('_')) {
      const int operand = node(inside).a;
      unclaimed_.pop_back();
      traits_.pop_back();
      reading_.nodes.pop_back();
      return norm(operand, opener);
    }
  }
  return next().is('_') ? norm(inside, opener) : add(Op::abs, inside);
}

void Parser::close(const Token& opener, Context outer) {
  const bool closed =
      skip(context_.closer) ||
      (isDoubleBar(opener) && (skip(Token::doubleBar) || skip(Token::closingDoubleBar)));
  if (closed) {
    context_ = outer;
    return;
  }
  const std::string closer =
      inQuotes(isBar(opener)                        ? "|"
               : isDoubleBar(opener)                ? "\\|"
               : opener.is('<')                     ? "\\rangle"
               : opener.spelling == Spelling::latex ? "\\end"
                                                    : std::string(1, closerOf(opener)));
  if (next().kind == Token::Kind::end) {
    throw Error(opener.span, "never closes the " + quoted(opener), "Add " + closer);
  }
  if (!isCloser(next())) refuseLeftover();
  throw Error(next().span, "closes " + quoted(opener) + " with " + quoted(next()),
              "Put " + closer + " there");
}

int Parser::radical() {
  if (!next().is('[')) return add(Op::sqrt, postfixed());
  const int degree = primary();
  if (!next().is('{')) return add(Op::sqrt, degree);
  const int radicand = primary();
  if (node(degree).text == "3") return add(Op::cbrt, radicand);
  return add(Op::power, radicand, add(Op::divide, whole(1), degree));
}

/// Also sin² x, sin⁻¹ x and log₂ x.
int Parser::call() {
  const Function* function = next().function;
  const bool extreme = function->name == "max" || function->name == "min";
  if (extreme && ahead(1).is('_')) return nested(&Parser::bigOperator);
  const Token& name = take();
  const int base = skip('_') ? nested(&Parser::primary) : absent;
  int exponent = skip('^') ? nested(&Parser::factor) : absent;
  if (exponent != absent && node(exponent).is(Op::negate) && node(node(exponent).a).text == "1") {
    function = inverseOf(*function);
    exponent = absent;
    if (function == nullptr) {
      throw Error(name.span, "has an unclear inverse of " + quoted(name),
                  "Name the inverse function, or write 1/" + name.text + "(…)");
    }
  }
  const bool square = next().is('[');
  const bool bracketed = nestingOf(next()) > 0 && !next().is('<');
  Arguments given = bracketed ? arguments(extreme) : Arguments{{nested(&Parser::bareArgument)}};
  std::vector<int>& items = given.items;
  if (square && function->op == Op::log && items.size() == 2) {
    if (name.text == "Log") {
      std::swap(items[0], items[1]);  // Mathematica puts the base first
    } else if (!traits_[items[0]].varies && traits_[items[1]].varies) {
      throw Error({name.span.start, previous().span.end}, "has a logarithm with an unclear base",
                  "Write log(a, base), or log_2(a)");
    }
  }
  if (base != absent) items.push_back(base);
  const Traits first = traits_[items[0]];
  const bool ofArray =
      extreme && (first.touches || (bracketed && first.bare && variables_.mayBeVector()));
  const int made =
      ofArray && items.size() == 1
          ? reduction(function->op == Op::max ? ArrayOp::max : ArrayOp::min, name, std::move(given))
          : applied(name, *function, items);
  return exponent == absent ? made : add(Op::power, made, exponent);
}

/// Without brackets a function takes the simple factors that follow: sin 2x cos y is
/// sin(2x)·cos(y).
int Parser::bareArgument() {
  const bool barred = isBar(next()) || isDoubleBar(next());
  int left = factor();
  while (!barred && isLeaf(next()) && productGoesOn()) left = add(Op::multiply, left, factor());
  return left;
}

int Parser::applied(const Token& name, const Function& function,
                    const std::vector<int>& arguments) {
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
  // NumPy's max takes an axis as its second argument, which the compiler has to refuse.
  const bool extreme = function.name == "max" || function.name == "min";
  int made =
      add(function.op, arguments[0], count > 1 ? arguments[1] : absent, extreme ? &name : nullptr);
  for (int i = 2; i < count; ++i) made = add(function.op, made, arguments[i]);
  return function.form == Form::reciprocal ? add(Op::divide, whole(1), made) : made;
}

void Parser::refuseMissingOperand() const {
  if (next().kind == Token::Kind::end) {
    throw Error(previous().span, "ends too soon, after " + quoted(previous()),
                "Add what should follow it, or remove it");
  }
  throw Error(next().span, "lacks a value before " + quoted(next()),
              next().is('=')
                  ? "Give a name its whole value at once, as in s = s + 1, and write no equation"
                  : "Add a number or a variable there, or remove the sign");
}

void Parser::refuseLeftover() const {
  const Token& token = next();
  const bool inNumber = previous().kind == Token::Kind::number &&
                        ahead(1).kind == Token::Kind::number && !ahead(1).followsSpace;
  throw Error(
      token.span, "has an unexpected " + quoted(token),
      isCloser(token)             ? "Remove it, or add the bracket that it closes"
      : token.is(',') && inNumber ? "Write decimals with a point, and thousands without a separator"
      : token.is(',') && context_.closer != 0 ? "Write a vector in square brackets, as in [1, 2]"
      : token.is('=')                  ? "Give only the function to minimize, not an equation"
      : token.is(';') || token.is(',') ? "Give one expression"
      : token.is(':') ? "A slice goes right after its vector, as in x[1:] or x(2:end)"
      : token.is('_') ? "A subscript goes right after a vector or a norm"
      : token.is('\'') || token.is(Token::raisedT) ? "Only a vector or a matrix has a transpose"
      : token.isWord("for") ? "Put the loop in a sum, as in sum(x[i]**2 for i in range(n))"
                            : "Remove it, or write * for a product");
}

Reading read(const Source& source) {
  Statements statements = splitStatements(source, scan(source), {"pi"});
  const Variables variables(source, statements.heading);
  return readStatements(source, std::move(statements), variables);
}

Reading read(const Source& source, const std::vector<std::string>& names) {
  const Variables variables(source, names);
  return readStatements(source, splitStatements(source, scan(source), variables.names()),
                        variables);
}

}  // namespace descent::formula
