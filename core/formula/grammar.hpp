// formula   = {name {"," name} "=" value} value
// value     = sum [":" sum [":" sum]]
// sum       = term {("+" | "-") term}
// term      = ("+" | "-") term | factor {["*" | "/" | "@"] factor}
// factor    = ("+" | "-") factor | postfixed ["^" factor]
// postfixed = primary {transpose | subscript | "." method}
// primary   = number | name | bracket | list | norm | call | fraction | radical | Σ limits term

#pragma once

#include "formula/variables.hpp"

namespace descent::formula {

/// A recursive descent through resolved tokens. parser.cpp has the rules for single numbers, and
/// parser_lists.cpp and parser_calls.cpp those for arrays. Each rule gives the node that it made.
class Parser {
 public:
  Parser(const Source& source, const Variables& variables)
      : source_(source), variables_(variables) {}

  Reading run(Statements statements);

 private:
  using Kind = Node::Kind;
  using Rule = int (Parser::*)();

  /// What can be told of a node before the lengths are known.
  struct Traits {
    int height = 0;        ///< in levels of nesting
    bool varies = false;   ///< with the unknowns
    bool bare = false;     ///< it is x, or an entrywise function of x, so a vector if x is
    bool listed = false;   ///< it is an array, whatever x is
    bool touches = false;  ///< an array went into it
  };

  /// The innermost open bracket.
  struct Context {
    char closer = 0;
    bool spacesPart = false;  ///< as in [1 -2]
    int array = absent;       ///< that is being indexed, for `end`
    int axis = absent;
  };

  struct Limits {
    int first;
    int last;  ///< or absent
  };

  struct Arguments {
    std::vector<int> items;
    int axis = absent;
    bool frobenius = false;
    bool hasOffset = false;  ///< the k of eye(n, k=1)
  };

  const Token& ahead(std::size_t count) const {
    return tokens_[std::min(at_ + count, tokens_.size() - 1)];
  }
  const Token& next() const { return tokens_[at_]; }
  const Token& previous() const { return tokens_[at_ - 1]; }
  const Token& take() { return tokens_[at_++]; }
  bool skip(char symbol);
  bool skipWord(std::string_view word);
  std::string quoted(const Token& token) const { return source_.quoted(token.span); }
  const Node& node(int index) const { return reading_.nodes[index]; }

  void limitNesting(int levels) const;
  int nested(Rule rule);
  Traits traitsOf(const Node& made) const;
  int add(Node made);
  int add(Op op, int a, int b = absent, const Token* sign = nullptr);
  int number(double value, std::string text);
  int whole(int value) { return number(value, std::to_string(value)); }
  void note(Dialect dialect);
  bool isMatlab() const { return matlab_ && !python_; }

  // parser.cpp
  void statement(Statement statement);
  int sum();
  int term();
  bool productGoesOn() const;
  int factor();
  int primary();
  int leaf();
  int bracket();
  void close(const Token& opener, Context outer);
  int radical();
  int call();
  int bareArgument();
  int applied(const Token& name, const Function& function, const std::vector<int>& arguments);
  void checkVariables(const Heading& heading);
  [[noreturn]] void refuseMissingOperand() const;
  [[noreturn]] void refuseLeftover() const;

  // parser_lists.cpp
  void requireArray(int operand, const Token& user);
  int value();
  int list();
  bool spacesPartList() const;
  bool beginsItem() const;
  int postfixed();
  bool beginsSubscript(int base) const;
  int subscript(int base);
  int slice();
  int end();

  // parser_calls.cpp
  int callOf(ArrayOp function, std::vector<int> items, const Token& name, int axis = absent);
  int argument();
  bool beginsTuple() const;
  bool holdsComma() const;
  Arguments arguments(bool ofArrays);
  std::vector<int> claim(std::size_t from);
  int comprehension(int body, std::vector<int> bodyNodes);
  int loopOver(const Token& sign, Op op, const Token& index, int source, int body,
               std::size_t from);

  // parser_arrays.cpp
  int arrayCall(const Token& name, Arguments given);
  int reduction(ArrayOp function, const Token& name, Arguments given);
  int method(int base);
  int norm(int operand, const Token& opener);
  int innerProduct();
  int bigOperator();
  int withoutLimits(const Token& sign, Op op);
  int countingLoop(const Token& sign, Op op, const Token& index, Limits limits, int body,
                   std::size_t from, std::size_t firstNode);
  int lengthIndexedBy(const Token& sign, const Token& index, std::size_t firstNode);

  const Source& source_;
  const Variables& variables_;
  Reading reading_;
  std::vector<Traits> traits_;
  std::vector<int> unclaimed_;  ///< the nodes that no loop has taken as its body so far
  Tokens tokens_;
  std::size_t at_ = 0;
  int depth_ = 0;
  Context context_;
  bool defining_ = false;
  bool python_ = false;  ///< whether the text has a mark of that language
  bool matlab_ = false;
  bool hasArrayMarks_ = false;
  std::optional<Span> firstN_;
};

/// The symbol that closes a bracket, or zero if this token opens none.
char closerOf(const Token& token);
bool isLeaf(const Token& token);

}  // namespace descent::formula
