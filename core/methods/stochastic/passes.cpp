#include "methods/stochastic/passes.hpp"

#include <algorithm>
#include <numeric>

#include "methods/restart.hpp"

namespace descent {
namespace {

const LinearModel& modelWithCases(const Walker& walker, const Settings& settings) {
  const auto* model = dynamic_cast<const LinearModel*>(&walker.problem());
  if (model == nullptr) {
    settings["batch"].refuse("needs a linear model, whose rows can be dealt into batches");
  }
  return *model;
}

}  // namespace

void BatchUpdate::writeFields(Writer& out) const {
  constexpr Index mostCells = 20'000;
  out.field("rows", std::vector<Index>(rows.begin(), rows.end()));
  out.field("gradient", gradient);
  out.field("size", size);
  out.field("x", x);
  out.field("passes", passes);
  if (model->X().size() <= mostCells) out.field("f", model->value(x.value()));
}

Option Passes::batchOption(std::optional<double> byDefault) {
  return Option::integer("batch", "Batch size $B$", Range::atLeast(1), byDefault).logSlider(1, 256);
}

Passes::Passes(Walker& walker, const Settings& settings, std::optional<Schedule> schedule)
    : walker_(walker),
      model_(modelWithCases(walker, settings)),
      schedule_(schedule),
      batchSize_(std::min<Index>(settings.integer("batch"), model_.rows())),
      order_(model_.rows()) {
  std::iota(order_.begin(), order_.end(), 0);
  if (schedule_) return;

  // A case curves as much as its squared length. A batch averages the worst case away.
  units_ = StandardUnits(model_);
  const Vector lengths = units_.squaredLengths(model_);
  const double excess = (lengths.maxCoeff() - lengths.mean()) / static_cast<double>(batchSize_);
  largestSize_ =
      1 / (static_cast<double>(model_.rows()) * model_.lossScale() * model_.caseCurvatureBound());
  size_ = largestSize_ / (1 + lengths.mean() + excess);
}

const std::vector<Batch>& Passes::shuffledBatches() {
  walker_.random().shuffle(order_);
  batches_.clear();
  for (Index first = 0; first < model_.rows(); first += batchSize_) {
    const auto count = static_cast<std::size_t>(std::min(batchSize_, model_.rows() - first));
    batches_.emplace_back(order_.data() + first, count);
  }
  casesSeen_ = 0;
  return batches_;
}

double Passes::size(Batch batch) const {
  if (schedule_) return schedule_->at(walker_.iteration() + 1);
  return size_ * static_cast<double>(batch.size()) / static_cast<double>(batchSize_);
}

BatchUpdate Passes::announce(Batch batch, const Vector& gradient, double size, const Vector& x) {
  casesSeen_ += static_cast<Index>(batch.size());
  const double share = static_cast<double>(casesSeen_) / static_cast<double>(model_.rows());
  return {&model_, batch, gradient, size, x, walker_.passes() + share};
}

Events<bool> Passes::finishAt(Vector x) {
  const double passes = walker_.passes() + 1;
  const double before = walker_.f();
  const Certificate there = walker_.assess(x);
  walker_.setPasses(passes);  // judging the point is no part of the method's work

  if (!schedule_ && !(there.f <= 2 * before) && size_ > 0) {
    peakSize_ = peakSize_.value_or(size_) / 2;
    size_ /= 4;
    co_yield Restart{"overshot"};
    co_return false;
  }
  if (!std::isfinite(there.f)) {
    failure_ = Step::diverged().stop(walker_);
    co_return false;
  }
  const Iterate reached = walker_.moveToAssessed(std::move(x), there);
  co_yield reached;
  adaptSize(there.f < before);
  co_return true;
}

/// The size grows fast until f first rises. After that noise raises f about every other pass, so
/// it falls until progress outweighs the noise. The floor keeps the steps adding up to infinity.
void Passes::adaptSize(bool gained) {
  if (!gained && !peakSize_) peakSize_ = size_;
  size_ *= !gained ? 0.8 : peakSize_ ? 1.05 : 1.5;
  size_ = std::min(std::max(size_, peakSize_.value_or(0) / walker_.iteration()), largestSize_);
}

}  // namespace descent
