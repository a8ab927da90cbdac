#include "methods/entry.hpp"
#include "methods/restart.hpp"
#include "problems/standardization.hpp"

namespace descent {
namespace {

enum class BetaFormula { polakRibiere, fletcherReeves, hestenesStiefel, daiYuan };

struct NonlinearCg {
  BetaFormula formula;
  int restartEvery;  ///< zero for never
  bool textbook;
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

/// Why the direction d must give way to the gradient, if it must.
std::optional<Restart> restartFor(bool isDue, double beta, double slope) {
  if (isDue) return Restart{Restart::Reason::scheduled};
  if (!(0 <= beta && beta < infinity)) return Restart{Restart::Reason::negativeBeta};
  if (!(slope < 0)) return Restart{Restart::Reason::uphill};
  return std::nullopt;
}

/// After a poor step the other two formulas give β ≈ 0, which is a restart in itself.
bool needsPeriodicRestart(const Problem& /*problem*/, const Settings& method) {
  const std::string formula = method.choice("beta");
  return !method.given("restartEvery") && (formula == "fletcher-reeves" || formula == "dai-yuan");
}

/// Bends the downhill direction by a multiple of the last one, so as not to undo the last search.
Events<Stop> nonlinearCg(SolverState& state, StepRule chooseStep, NonlinearCg options) {
  const Vector& g = state.gradient();
  const auto units = options.textbook ? Standardization()
                                      : Standardization::ofRawColumns(state.problem(), state.box());
  Vector d;
  Vector lastG;
  Vector lastZ;
  int sinceRestart = 0;  // in searches
  double lastGain = 0;   // what the slope promised for the last step

  while (!state.done()) {
    const Vector z = units.rescale(g);
    if (sinceRestart > 0) {
      const double beta = betaBy(options.formula, g, z, lastG, lastZ, d);
      co_yield Conjugation{beta};
      d = -z + beta * d;

      if (const auto restart = restartFor(sinceRestart == options.restartEvery, beta, g.dot(d))) {
        co_yield *restart;
        sinceRestart = 0;
      }
    }
    if (sinceRestart == 0) d = -z;

    const double expected = lastGain < 0 ? lastGain / g.dot(d) : 1 / units.fromModel(d).norm();
    Ray ray(state, d, options.textbook ? 1 : expected);
    co_yield ray.event();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && sinceRestart > 0 && !options.textbook) {
      co_yield Restart{Restart::Reason::searchFailed};
      sinceRestart = 0;
      continue;
    }
    if (!step.found()) co_return step.stop(state);

    lastG = g;
    lastZ = z;
    lastGain = step.size * ray.slope0();
    ++sinceRestart;
    co_yield ray.take(step.size);
  }
  co_return state.stop();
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
          .heuristics = {{"first-trial-from-last-decrease", "first trial from the last decrease",
                          "Tries first the step that promises the same decrease as the last one, "
                          "since the length of the direction says nothing about the step (Nocedal "
                          "and Wright, section 3.5).",
                          takesProposedStep},
                         {"periodic-restart", "periodic restart",
                          "With Fletcher-Reeves or Dai-Yuan, restarts every n + 1 steps, since "
                          "those formulas can keep a poor direction for a long time.",
                          needsPeriodicRestart},
                         failedSearchRestart,
                         standardization},
          .start = [](SolverState& state, const Settings& settings) {
            const auto& names = settings.option("beta").choices;
            const auto chosen = std::find(names.begin(), names.end(), settings.choice("beta"));
            const auto formula = static_cast<BetaFormula>(chosen - names.begin());
            const bool textbook = isTextbook(settings);
            const bool periodic = !textbook && needsPeriodicRestart(state.problem(), settings);
            const int byDefault = periodic ? static_cast<int>(state.x().size()) + 1 : 0;
            const int restartEvery =
                settings.has("restartEvery") ? settings.integer("restartEvery") : byDefault;
            return nonlinearCg(state, readStepRule(settings), {formula, restartEvery, textbook});
          }};
}

}  // namespace descent
