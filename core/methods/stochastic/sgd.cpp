#include "methods/stochastic/epoch_size_controller.hpp"
#include "methods/stochastic/subgradient.hpp"

namespace descent {
namespace {

/// Stochastic gradient descent (Robbins and Monro, 1951), on shuffled batches. A batch's gradient g
/// is right on average, and its cost does not grow with the data. Where the loss has kinks, g is a
/// subgradient.
Events<Stop> sgd(Epochs epochs, Schedule schedule) {
  while (!epochs.done()) {
    const double t = schedule.at(epochs.number());
    Vector x = epochs.start();
    for (const Batch batch : epochs.shuffledBatches()) {
      const Vector g = epochs.gradient(x, batch);
      x -= t * g;
      co_yield epochs.event(batch, g, t, x);
    }
    co_await epochs.finishAt(x);
  }
  co_return epochs.stop();
}

}  // namespace

MethodEntry sgdEntry() {
  return {.name = "sgd",
          .label = "SGD",
          .family = "On data",
          .summary =
              "Steps against one batch's gradient at a time; an iteration is one shuffled pass. "
              "Its step rule is fixed or decay.",
          .needs = {"a smooth finite sum: the ridge, logistic or curve model",
                    [](const Problem& problem) {
                      return problem.isSmooth() && problem.finiteSum() != nullptr;
                    }},
          .options = {Epochs::batchOption(1), Option::step().withTextbookDefault("fixed")},
          .heuristics = {epochSizeControl.when(lacksSchedule), standardizationWithoutSchedule},
          .start = [](SolverState& state, const Settings& settings) {
            const std::optional<Schedule> schedule = readSchedule(settings);
            Epochs epochs(state, settings);
            return schedule ? sgd(std::move(epochs), *schedule) : adaptiveSgd(std::move(epochs));
          }};
}

MethodEntry stochasticSubgradientEntry() {
  static constexpr auto usesBatches = [](const Problem& problem, const Settings& method) {
    return problem.linearModel() != nullptr ||
           (problem.finiteSum() != nullptr && method.given("batch"));
  };
  return {.name = "stochastic-subgradient",
          .label = "Stochastic subgradient",
          .family = "On data",
          .summary =
              "SGD for a loss with kinks, which keeps the best point that ends a pass. A function "
              "without data is a single case, and so is a curve without a batch size.",
          .needs = anyFunction,
          .options = {Epochs::batchOption(1), Option::step().withTextbookDefault("decay")},
          .heuristics = {epochSizeControl.when([](const Problem& problem, const Settings& method) {
                           return !method.given("step") && usesBatches(problem, method);
                         }),
                         targetLevelStep.when([](const Problem& problem, const Settings& method) {
                           return !method.given("step") && !usesBatches(problem, method);
                         }),
                         standardizationWithoutSchedule},
          .start =
              [](SolverState& state, const Settings& settings) {
                if (!usesBatches(state.problem(), settings)) {
                  return startSubgradient(state, settings);
                }
                state.keepBest();
                return sgdEntry().start(state, settings);
              },
          .optimality = gapOrGradientNorm};
}

}  // namespace descent
