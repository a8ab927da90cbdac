#include "problems/rates.hpp"

#include <cmath>
#include <initializer_list>
#include <utility>

namespace descent {
namespace {

void writeRate(Writer& out, std::string_view method,
               std::initializer_list<std::pair<std::string_view, double>> fields) {
  out.key(method);
  out.beginObject();
  for (const auto& [name, value] : fields) out.field(name, value);
  out.end();
}

}  // namespace

void writeCurvatureFacts(Writer& out, double m, double L) {
  out.field("m", m);
  out.field("L", L);
  if (m <= 0) return;

  const double condition = L / m;
  const double root = std::sqrt(condition);
  const double accelerated = (root - 1) / (root + 1);
  out.field("condition", condition);
  out.key("rates");
  out.beginObject();
  writeRate(out, "gradient-descent", {{"size", 2 / (L + m)}, {"rate", (L - m) / (L + m)}});
  writeRate(out, "momentum",
            {{"size", 4 / square(std::sqrt(L) + std::sqrt(m))},
             {"momentum", square(accelerated)},
             {"rate", accelerated}});
  // The usual settings, which also hold their guarantee beyond quadratics.
  writeRate(out, "nesterov", {{"size", 1 / L}, {"momentum", accelerated}, {"rate", 1 - 1 / root}});
  writeRate(out, "conjugate-gradient", {{"rate", accelerated}});
  out.end();
}

}  // namespace descent
