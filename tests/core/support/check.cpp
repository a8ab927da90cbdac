#include "support/check.hpp"

#include <cmath>
#include <fstream>
#include <sstream>

namespace descent::test {

Json parse(const std::string& text) {
  return Json::parse(text);
}

Json with(Json spec, const std::string& changes) {
  spec.merge_patch(parse(changes));
  return spec;
}

std::vector<Json> eventsOf(const Json& spec, const std::string& kind) {
  std::vector<Json> events;
  Run run(spec);
  while (auto event = run.step()) {
    if (kind.empty() || event->at("kind") == kind) events.push_back(std::move(*event));
  }
  return events;
}

std::string refusalOf(const Json& spec) {
  try {
    const Run run(spec);
  } catch (const SpecError& error) {
    return error.what();
  }
  return "accepted";
}

bool mentions(const std::string& text, const std::string& part) {
  UNSCOPED_INFO("text: " << text);
  return text.find(part) != std::string::npos;
}

void checkClose(const Json& got, const Json& want, double tolerance) {
  if (want.is_array()) {
    REQUIRE(got.size() == want.size());
    for (std::size_t i = 0; i < want.size(); ++i) {
      CAPTURE(i);
      checkClose(got[i], want[i], tolerance);
    }
    return;
  }
  const double actual = got;
  const double expected = want;
  CAPTURE(actual, expected);
  CHECK(std::abs(actual - expected) <= tolerance * std::max(1.0, std::abs(expected)));
}

void checkMinimum(const Json& result, const Numbers& x, double tolerance) {
  INFO(result["message"].get<std::string>());
  CHECK(result["status"].get<std::string>() == "converged");
  checkClose(result["x"], x, tolerance);
}

Json checkInvariants(const Json& spec) {
  Run run(spec);
  Json accepted;
  Json reported;  // the last iterate, or the best if the method keeps that
  while (const auto event = run.step()) {
    const int completed = accepted.is_null() ? -1 : accepted["iteration"].get<int>();
    REQUIRE(event->at("iteration").get<int>() == completed + 1);
    if (event->at("kind") == "iterate") {
      accepted = *event;
      const bool keepsBest = accepted.contains("best") && completed >= 0;
      const bool isRecord = keepsBest && accepted["f"] < reported["f"];
      if (!keepsBest || isRecord || accepted["x"] == run.result()["x"]) reported = accepted;
      if (keepsBest) REQUIRE(accepted["best"] == reported["f"]);
      checkClose(accepted["f"], evaluate(spec["problem"], accepted["x"].get<Numbers>())["f"],
                 1e-12);
    }
    const Json now = run.result();
    const bool reportsAcceptedPoint = now["status"] == "running" && now["x"] == reported["x"] &&
                                      now["f"] == reported["f"] &&
                                      now["iterations"] == accepted["iteration"];
    REQUIRE(reportsAcceptedPoint);
  }
  Json result = run.result();
  const bool endsOnLastIterate = result["status"] != "running" && result["x"] == reported["x"];
  CHECK(endsOnLastIterate);
  CHECK(result.dump() == solve(spec).dump());
  return result;
}

Json dataset(const std::string& name) {
  std::ifstream file(DESCENT_SOURCE_DIR "/content/data/" + name + ".csv");
  std::string line;
  REQUIRE(std::getline(file, line));
  Json data;
  while (std::getline(file, line)) {
    Json row = parse("[" + line + "]");
    data["y"].push_back(row.back());
    row.erase(row.size() - 1);
    data["X"].push_back(row);
  }
  return data;
}

// Knuth's linear congruential generator; its high bits are ample for tests.
double Random::uniform(double least, double most) {
  state_ = state_ * 6364136223846793005U + 1442695040888963407U;
  const auto bits = static_cast<double>((state_ ^ (state_ >> 29U)) >> 11U);
  return least + (most - least) * (bits + 0.5) * 0x1p-53;
}

double Random::normal() {
  const double radius = std::sqrt(-2 * std::log(uniform(0, 1)));
  return radius * std::cos(uniform(0, 2 * std::acos(-1.0)));
}

int Random::below(int count) {
  return static_cast<int>(uniform(0, count));
}

}  // namespace descent::test
