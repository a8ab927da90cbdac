#include "methods/stochastic/epochs.hpp"

#include <numeric>

namespace descent {
namespace {

const FiniteSum& finiteSumOf(const Problem& problem, const Settings& settings) {
  if (problem.finiteSum() == nullptr) {
    settings["batch"].refuse("needs a finite sum: a model whose rows can be dealt into batches");
  }
  return *problem.finiteSum();
}

}  // namespace

std::optional<double> BatchUpdate::f() const {
  constexpr Index mostCells = 20'000;
  if (problem->finiteSum()->dataSize() > mostCells) return std::nullopt;
  return problem->value(x.value());
}

Option Epochs::batchOption(std::optional<double> byDefault) {
  return Option::integer("batch", "Batch size $B$", Range::atLeast(1), byDefault).logSlider(1, 256);
}

Epochs::Epochs(SolverState& state, const Settings& settings)
    : state_(state),
      sum_(finiteSumOf(state.problem(), settings)),
      batchSize_(std::min<Index>(settings.integer("batch"), sum_.terms())),
      order_(sum_.terms()) {
  std::iota(order_.begin(), order_.end(), 0);
}

const std::vector<Batch>& Epochs::shuffledBatches() {
  state_.random().shuffle(order_);
  batches_.clear();
  for (Index first = 0; first < sum_.terms(); first += batchSize_) {
    const auto count = static_cast<std::size_t>(std::min(batchSize_, sum_.terms() - first));
    batches_.emplace_back(order_.data() + first, count);
  }
  termsSeen_ = 0;
  return batches_;
}

BatchUpdate Epochs::event(Batch batch, const Vector& gradient, double size, const Vector& x) {
  termsSeen_ += static_cast<Index>(batch.size());
  const double share = static_cast<double>(termsSeen_) / static_cast<double>(sum_.terms());
  return {&state_.problem(), batch, gradient, size, x, state_.passes() + share};
}

Certificate Epochs::assess(const Vector& x) {
  const double passes = state_.passes() + 1;
  const Certificate assessment = state_.assess(x);
  state_.setPasses(passes);  // judging the point is no part of the method's work
  return assessment;
}

Events<bool> Epochs::accept(Vector x, Certificate assessment) {
  if (!std::isfinite(assessment.f)) {
    failure_ = Step::diverged().stop(state_);
    co_return false;
  }
  const Iterate reached = state_.moveToAssessed(std::move(x), assessment);
  co_yield reached;
  co_return true;
}

}  // namespace descent
