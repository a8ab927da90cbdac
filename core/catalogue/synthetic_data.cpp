#include "catalogue/synthetic_data.hpp"

#include "base/random.hpp"
#include "options/settings.hpp"

namespace descent {
namespace {

constexpr double mostSyntheticCells = 1e7;

const Options& syntheticOptions() {
  static const Options options = {
      Option::integer("rows", "Rows $n$", Range::within(1, mostSyntheticCells)),
      Option::integer("columns", "Columns $d$", Range::within(1, mostSyntheticCells)),
      Option::number("correlation", "Correlation", Range::within(0, 1), 0),
      Option::number("noise", "Noise", Range::within(0, 1e100), 1),
      Option::data("weights", "True weights"),
      Option::number("intercept", "True intercept", Range::within(-1e100, 1e100), 0),
      Option::boolean("classes", "Two classes", false),
      Option::integer("seed", "Seed", Range::within(0, 0x1p53), 1),
  };
  return options;
}

Vector standardNormals(Random& random, Index count) {
  Vector values(count);
  for (Index i = 0; i < count; ++i) values[i] = random.normal();
  return values;
}

Vector trueWeights(const Field& given, Index columns) {
  if (given.given()) {
    Vector weights = given.vector();
    if (weights.size() != columns) given.refuse("must have one number for each column");
    return weights;
  }
  Vector weights(columns);
  for (Index j = 0; j < columns; ++j) {
    weights[j] = (j % 2 == 0 ? 1 : -1) * std::exp(-static_cast<double>(j) / 10);
  }
  return weights;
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
  const Vector weights = trueWeights(settings["weights"], columns);

  // Drawn column by column, so that asking for more columns keeps the earlier ones.
  Random random(static_cast<std::uint64_t>(settings.number("seed")));
  const Vector common = std::sqrt(correlation) * standardNormals(random, rows);
  Vector y = settings.number("noise") * standardNormals(random, rows);
  Vector values(rows * columns);
  for (Index j = 0; j < columns; ++j) {
    const Vector column = common + std::sqrt(1 - correlation) * standardNormals(random, rows);
    y += weights[j] * column;
    values.segment(j * rows, rows) = column;
  }
  y.array() += settings.number("intercept");
  if (settings.boolean("classes")) y = (y.array() > 0).cast<double>();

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
