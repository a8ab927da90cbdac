#pragma once

#if __has_include(<catch2/catch_all.hpp>)
#include <catch2/catch_all.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <cstdint>
#include <descent/descent.hpp>
#include <string>
#include <vector>

namespace descent::test {

using Json = nlohmann::json;
using Numbers = std::vector<double>;

Json parse(const std::string& text);

/// `spec` with `changes` merged in; a null removes a field.
Json with(Json spec, const std::string& changes);

/// `spec` with a tolerance of 1e-6, for a test that bounds the gradient.
inline Json withTolerance(Json spec) {
  spec["stop"]["tolerance"] = 1e-6;
  return spec;
}

/// Every event of a run, or those of one kind.
std::vector<Json> eventsOf(const Json& spec, const std::string& kind = "");

/// The message of the `SpecError` that a spec gives, or "accepted".
std::string refusalOf(const Json& spec);

bool mentions(const std::string& text, const std::string& part);

/// Checks |got − want| ≤ tolerance · max(1, |want|), through nested arrays.
void checkClose(const Json& got, const Json& want, double tolerance);

void checkMinimum(const Json& result, const Numbers& x, double tolerance = 1e-4);

/// Steps through a run, checking after every event what holds for every method. Gives the result.
Json checkInvariants(const Json& spec);

/// `{X, y}` from content/data.
Json dataset(const std::string& name);

/// The same numbers on every platform, which the standard distributions do not promise.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  double uniform(double least, double most);
  double normal();
  int below(int count);

 private:
  std::uint64_t state_;
};

}  // namespace descent::test
