#include "support/small_algebra.hpp"

#include "api/json_writer.hpp"
#include "catalogue/queries.hpp"

namespace descent::test {

double innerProduct(const Json& u, const Json& v) {
  double sum = 0;
  for (std::size_t i = 0; i < u.size(); ++i) sum += u[i].get<double>() * v.at(i).get<double>();
  return sum;
}

double lengthOf(const Json& v) {
  return std::sqrt(innerProduct(v, v));
}

Numbers plusTimes(const Json& u, double t, const Json& v) {
  Numbers sum = u;
  for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += t * v.at(i).get<double>();
  return sum;
}

Numbers matrixTimes(const Json& rows, const Json& v) {
  Numbers product;
  for (const Json& row : rows) product.push_back(innerProduct(row, v));
  return product;
}

Json typedRun(const std::string& formula, const Numbers& start, const std::string& method,
              int maxIterations) {
  return {{"problem", {{"formula", formula}}},
          {"start", start},
          {"method", method.front() == '{' ? parse(method) : Json{{"name", method}}},
          {"stop", {{"maxIterations", maxIterations}}}};
}

Json pointsOf(const Json& spec) {
  Json points = Json::array();
  for (const Json& event : eventsOf(spec, "iterate")) points.push_back(event["x"]);
  return points;
}

void checkEnding(const Json& result, const std::string& status, const std::string& words) {
  CHECK(result["status"].get<std::string>() == status);
  CHECK(mentions(result["message"], words));
}

Json answerTo(std::string_view query, const Json& request) {
  return JsonWriter::capture([&](Writer& out) { answer(query, Field(request), out); });
}

}  // namespace descent::test
