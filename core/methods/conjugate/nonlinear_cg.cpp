#include "methods/restart.hpp"
#include "problems/standard_units.hpp"
#include "spec/entries.hpp"

namespace descent {
namespace {

enum class BetaFormula { polakRibiere, fletcherReeves, hestenesStiefel, daiYuan };

struct NonlinearCg {
  BetaFormula formula;
  int restartEvery;  ///< zero for never
};

/// How much of the last direction the next one keeps.
struct Conjugation {
  double beta;
  DESCENT_EVENT("beta", beta)
};

/// The formulas agree on a quadratic with exact searches, and differ everywhere else. z is the
/// gradient too, but for a model in raw units it is preconditioned to undo them.
double betaBy(BetaFormula formula, const Vector& g, const Vector& z, const Vector& lastG,
              const Vector& lastZ, const Vector& d) {
  const Vector y = g - lastG;
  if (formula == BetaFormula::polakRibiere) return z.dot(y) / lastZ.dot(lastG);
  if (formula == BetaFormula::fletcherReeves) return z.dot(g) / lastZ.dot(lastG);
  if (formula == BetaFormula::hestenesStiefel) return z.dot(y) / d.dot(y);
  return z.dot(g) / d.dot(y);
}

/// Bends the downhill direction by a multiple of the last one, so as not to undo the last search.
Events<Stop> nonlinearCg(Walker& walker, StepRule chooseStep, NonlinearCg options) {
  const Vector& g = walker.gradient();
  const auto units = StandardUnits::toStartFrom(walker.problem(), walker.box());
  Vector d;
  Vector lastG;
  Vector lastZ;
  int streak = 0;       // searches since the last restart
  double lastGain = 0;  // what the slope promised for the last step

  while (!walker.done()) {
    const Vector z = units.rescale(g);
    if (streak > 0) {
      const double beta = betaBy(options.formula, g, z, lastG, lastZ, d);
      co_yield Conjugation{beta};
      d = -z + beta * d;

      const std::string_view trouble = streak == options.restartEvery    ? "scheduled"
                                       : !(0 <= beta && beta < infinity) ? "negative-beta"
                                       : !(g.dot(d) < 0)                 ? "uphill"
                                                                         : "";
      if (!trouble.empty()) {
        co_yield Restart{trouble};
        streak = 0;
      }
    }
    if (streak == 0) d = -z;

    // The length of d says nothing about the step, so expect to gain as much as last time.
    Ray ray(walker, d, lastGain < 0 ? lastGain / g.dot(d) : 1 / units.fromModel(d).norm());
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && streak > 0) {
      co_yield Restart{"search-failed"};
      streak = 0;
      continue;
    }
    if (!step.found()) co_return step.stop(walker);

    lastG = g;
    lastZ = z;
    lastGain = step.size * ray.slope0();
    ++streak;
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry nonlinearCgEntry() {
  return {.name = "nonlinear-cg",
          .label = "Nonlinear conjugate gradients",
          .family = "Conjugate",
          .summary = "Adds a multiple of the last direction to the downhill one.",
          .needs = smoothFunction,
          .options = {Option::choice(
                          "beta", "Formula for $β$",
                          {"polak-ribiere", "fletcher-reeves", "hestenes-stiefel", "dai-yuan"}),
                      Option::integer("restartEvery", "Steps between restarts (0 for none)",
                                      Range::atLeast(0))
                          .linearSlider(0, 20),
                      Option::step("more-thuente").withRuleDefault("c2", 0.1)},
          .start = [](Walker& walker, const Settings& settings) {
            const auto& names = settings.option("beta").choices;
            const auto chosen = std::find(names.begin(), names.end(), settings.choice("beta"));
            const auto formula = static_cast<BetaFormula>(chosen - names.begin());
            // After a poor step the other two formulas give β ≈ 0, which is a restart in itself.
            const bool jams =
                formula == BetaFormula::fletcherReeves || formula == BetaFormula::daiYuan;
            const int byDefault = jams ? static_cast<int>(walker.x().size()) + 1 : 0;
            const int restartEvery =
                settings.has("restartEvery") ? settings.integer("restartEvery") : byDefault;
            return nonlinearCg(walker, readStepRule(settings), {formula, restartEvery});
          }};
}

}  // namespace descent
