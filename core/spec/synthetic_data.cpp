#include "spec/synthetic_data.hpp"

#include "base/random.hpp"
#include "spec/settings.hpp"

namespace descent {
namespace {

constexpr double mostSyntheticCells = 1e7;

const Options& syntheticOptions() {
  static const Options options = {
      Option::integer("rows", "Rows $n$", Range::within(1, mostSyntheticCells)),
      Option::integer("columns", "Columns $d$", Range::within(1, mostSyntheticCells)),
      Option::number("correlation", "Correlation", Range::within(0, 1), 0),
      Option::number("noise", "Noise", Range::within(0, 1e100), 1),
      Option::integer("seed", "Seed", Range::within(0, 0x1p53), 1),
  };
  return options;
}

Vector standardNormals(Random& random, Index count) {
  Vector values(count);
  for (Index i = 0; i < count; ++i) values[i] = random.normal();
  return values;
}

}  // namespace

void answerSynthetic(const Field& request, Writer& out) {
  const Settings settings(request, syntheticOptions());
  if (settings.number("rows") * settings.number("columns") > mostSyntheticCells) {
    request["rows"].refuse("times columns may be at most ten million");
  }
  const Index rows = settings.integer("rows");
  const Index columns = settings.integer("columns");
  const double correlation = settings.number("correlation");

  // Drawn column by column, so that asking for more columns keeps the earlier ones.
  Random random(static_cast<std::uint64_t>(settings.number("seed")));
  const Vector common = std::sqrt(correlation) * standardNormals(random, rows);
  Vector y = settings.number("noise") * standardNormals(random, rows);
  Vector values(rows * columns);
  for (Index j = 0; j < columns; ++j) {
    const Vector column = common + std::sqrt(1 - correlation) * standardNormals(random, rows);
    const double weight = (j % 2 == 0 ? 1 : -1) * std::exp(-static_cast<double>(j) / 10);
    y += weight * column;
    values.segment(j * rows, rows) = column;
  }

  out.beginObject();
  out.key("X");
  out.beginObject();
  out.field("rows", rows);
  out.field("columns", columns);
  out.field("values", values);
  out.end();
  out.field("y", y);
  out.end();
}

}  // namespace descent
