#include "methods/first_order/first_order_state.hpp"

#include "methods/restart.hpp"

namespace descent {

Option FirstOrderState::sizeOption(double textbookSize) {
  return Option::number("size", "Step size $α$", Range::above(0))
      .logSlider(1e-4, 10)
      .withTextbookDefault(textbookSize);
}

std::vector<Heuristic> FirstOrderState::heuristics(const std::vector<Heuristic>& own) {
  std::vector<Heuristic> all = {
      adaptiveStepSize, nonmonotoneSearch,
      epochSizeControl.when([](const Problem&, const Settings& method) {
        return method.given("batch") && !method.given("size");
      }),
      standardization.when([](const Problem& problem, const Settings& method) {
        return method.given("batch") && !method.given("size") && problem.linearModel() != nullptr;
      })};
  all.insert(all.end(), own.begin(), own.end());
  return all;
}

FirstOrderState::FirstOrderState(SolverState& state, const Settings& settings)
    : state_(state), givenSize_(settings.optionalNumber("size")) {
  if (settings.has("batch")) {
    batches_ = std::make_unique<BatchIterator>(Epochs(state, settings), givenSize_);
  } else if (!givenSize_) {
    controller_.emplace(state);
  }
}

std::optional<Vector> FirstOrderState::gradientAt(const Vector& point) {
  return batches_ ? batches_->gradientAt(point) : definedGradientAt(state_, point);
}

double FirstOrderState::size(double share) {
  constexpr double buildUp = 10;  // momentum 0.9 adds a push up to ten times its length
  if (batches_) return batches_->size(Vector::Constant(1, buildUp));
  return controller_ ? controller_->size(Vector::Ones(x().size()), share) : *givenSize_;
}

double FirstOrderState::size(const Vector& scaling, double share) {
  if (batches_) return batches_->size(scaling);
  return controller_ ? controller_->size(scaling, share) : *givenSize_;
}

Events<Vector> FirstOrderState::moveFullBatch(Vector step) {
  constexpr int mostIdleSteps = 10;
  if (!step.allFinite()) {
    failure_ = Step::diverged().stop(state_);
    co_return zeros();
  }

  Ray ray(state_, step);
  idleSteps_ = ray.moves(1) ? 0 : idleSteps_ + 1;
  if (0 < idleSteps_ && idleSteps_ < mostIdleSteps) {
    // The parts of a step can cancel, as at the top of a swing, with the next step moving again.
    const Iterate unchanged = state_.moveTo(Point{x(), state_.f(), gradient()});
    co_yield unchanged;
    co_return step;
  }

  Events<Step> search = controller_ ? controller_->search(ray) : fixedStep(ray, 1);
  const Step share = co_await std::move(search);
  if (!share.found()) {
    failure_ = share.stop(state_);
    co_return zeros();
  }
  if (share.size == 0) {
    co_yield Restart{Restart::Reason::uphill};
    co_return zeros();
  }

  const Vector oldGradient = gradient();
  co_yield ray.take(share.size);
  step *= share.size;
  if (controller_) controller_->record(step, oldGradient);
  co_return step;
}

}  // namespace descent
