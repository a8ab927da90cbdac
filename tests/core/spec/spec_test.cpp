#include "api/json_writer.hpp"
#include "catalogue/catalogue.hpp"
#include "catalogue/queries.hpp"
#include "support/check.hpp"

namespace descent::test {
namespace {

Json plainSpec() {
  return parse(R"({"problem": {"builtin": "quadratic"}, "start": [1, 1],
                   "method": {"name": "gradient-descent", "step": {"name": "backtracking"}}})");
}

Json ask(std::string_view query, const std::string& request) {
  const Json parsed = parse(request);
  return JsonWriter::capture([&](Writer& out) { answer(query, Field(parsed), out); });
}

}  // namespace

TEST_CASE("A bad spec names its field and what it accepts") {
  const auto [changes, message] = GENERATE(table<std::string, std::string>({
      {R"({"problem": null})", "problem must be an object, but is missing"},
      {R"({"problem": {"builtin": "quadratik"}})", R"((did you mean "quadratic"?))"},
      {R"({"problem": {"builtin": null, "biultin": "valley"}})", "but has biultin"},
      {R"({"problem": {"gamma": 0}})", "problem.gamma must be a number above 0, but is 0"},
      {R"({"problem": {"builtin": "valley", "gamma": 2}})", "problem.gamma is not a known field"},
      {R"({"start": null})", "start must be an array"},
      {R"({"start": [1, 1, 1]})", "start must have 2 numbers for this problem, but has 3"},
      {R"({"start": [1, "2"]})", R"(start[1] must be a finite number, but is "2")"},
      {R"({"problem": {"builtin": "rosenbrock"}, "start": [1]})", "start must have 2 numbers"},
      {R"({"method": "gradient-descent"})", "method must be an object such as"},
      {R"({"method": {"name": "gradient-decent"}})", R"(method.name cannot be "gradient-decent")"},
      {R"({"method": {"name": "lasso-path"}})", "it needs the lasso model. Use gradient-descent"},
      {R"({"method": {"step": 0.1}})", "method.step must be an object such as"},
      {R"({"method": {"step": {"shrink": 1}}})", "shrink must be a number above 0 and below 1"},
      {R"({"method": {"step": {"size": 1}}})", "method.step.size is not a known field"},
      {R"({"stop": {"tolerence": 1}})", R"(stop.tolerence is not a known field (did you mean)"},
      {R"({"stop": {"maxIterations": 1.5}})", "stop.maxIterations must be a whole number"},
      {R"({"stop": 3})", "stop must be an object"},
      {R"({"seed": "one"})", "seed must be a whole number"},
      {R"({"colour": 1})", "colour is not a known field"},
      {"[]", "The spec must be an object"},
  }));
  CHECK(mentions(refusalOf(with(plainSpec(), changes)), message));
}

TEST_CASE("Bad data is refused at its place") {
  const Json spec = parse(R"({"problem": {"model": "lasso", "X": [[1, 2], [3, 5]], "y": [1, 2],
                                          "lambda": 1}, "method": {"name": "coordinate-descent"}})");
  const auto [changes, message] = GENERATE(table<std::string, std::string>({
      {R"({"X": [[1, 2], [3]]})", "problem.X[1] must have 2 numbers like the first row"},
      {R"({"X": [[1, 2], [3, null]]})", "problem.X[1][1] must be a finite number, but is null"},
      {R"({"X": []})", "problem.X must be an array of rows"},
      {R"({"X": {"rows": 2, "columns": 2, "values": [1, 2, 3]}})", "must hold 2 × 2 numbers"},
      {R"({"X": [[1e200], [-1e200]]})", "too large to square in column 0"},
      {R"({"y": [1]})", "problem.y must have 2 numbers, one for each row of X"},
      {R"({"lambda": -1})", "problem.lambda must be a number at least 0"},
      {R"({"lambda": null})", "problem.lambda must be a number at least 0, but is missing"},
      {R"({"intercept": 1})", "problem.intercept must be true or false"},
      {R"({"reduction": "total"})", "It accepts mean or sum"},
  }));
  CHECK(mentions(refusalOf(with(spec, R"({"problem": )" + changes + "}")), message));
}

TEST_CASE("Every default and slider in the catalogue lies in its option's range") {
  Options all = catalogue().stop;
  const auto collect = [&all](const auto& entries) {
    for (const auto& entry : entries)
      all.insert(all.end(), entry.options.begin(), entry.options.end());
  };
  collect(catalogue().problems);
  collect(catalogue().methods);
  collect(catalogue().steps);
  for (const Option& option : all) {
    CAPTURE(std::string(option.name));
    if (option.defaultNumber) CHECK(option.range.holds(*option.defaultNumber));
    if (option.slider) {
      CHECK(option.range.holds(option.slider->least));
      CHECK(option.range.holds(option.slider->most));
    }
  }
}

TEST_CASE("A sample runs along each row in turn") {
  checkClose(ask("sample", R"({"problem": {"builtin": "quadratic", "gamma": 4}, "x": [0, 0],
                               "across": [1, 0], "columns": 3, "up": [0, 1], "rows": 2})"),
             Numbers{0, 0.5, 2, 2, 2.5, 4}, 0);
}

TEST_CASE("Slopes are taken along the step between samples") {
  checkClose(ask("slopes", R"({"problem": {"builtin": "quadratic", "gamma": 4}, "x": [0, -1],
                               "across": [0, 0.5], "columns": 4})"),
             Numbers{-2, -1, 0, 1}, 0);
}

TEST_CASE("Each toy function's derivatives and known minimum agree with its values") {
  const std::string name = GENERATE("quadratic", "log-sum-exp", "valley", "rosenbrock");
  const Json problem = {{"builtin", name}};
  Random random(7);
  for (int repeat = 0; repeat < 5; ++repeat) {
    Numbers x(name == "rosenbrock" ? 4 : 2);
    for (double& each : x) each = random.uniform(-2, 2);
    const Json here = evaluate(problem, x);
    for (std::size_t i = 0; i < x.size(); ++i) {
      const auto shifted = [&](double h) {
        Numbers moved = x;
        moved[i] += h;
        return evaluate(problem, moved);
      };
      const Json ahead = shifted(1e-5);
      const Json behind = shifted(-1e-5);
      const auto slope = [](double a, double b) { return (a - b) / 2e-5; };
      checkClose(here["gradient"][i], slope(ahead["f"], behind["f"]), 1e-6);
      for (std::size_t j = 0; j < x.size(); ++j) {
        checkClose(here["hessian"][i][j], slope(ahead["gradient"][j], behind["gradient"][j]), 1e-6);
      }
    }
  }

  const Json facts = ask("facts", Json{{"problem", problem}, {"x", {0, 0}}}.dump());
  const Json atMinimum = evaluate(problem, facts["minimizer"].get<Numbers>());
  checkClose(atMinimum["f"], facts["minimum"], 1e-15);
  checkClose(atMinimum["gradient"], Numbers{0, 0}, 1e-15);
}

}  // namespace descent::test
