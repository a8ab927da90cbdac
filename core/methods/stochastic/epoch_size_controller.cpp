#include "methods/stochastic/epoch_size_controller.hpp"

#include "methods/restart.hpp"

namespace descent {

Events<Stop> adaptiveSgd(Epochs epochs) {
  EpochSizeController controller(epochs);
  while (!epochs.done()) {
    Vector x = epochs.start();
    for (const Batch batch : epochs.shuffledBatches()) {
      const Vector g = epochs.gradient(x, batch);
      const double t = controller.size(batch);
      x -= t * controller.units().rescale(g);
      co_yield epochs.event(batch, g, t, x);
    }
    co_await controller.finishEpoch(epochs, x);
  }
  co_return epochs.stop();
}

EpochSizeController::EpochSizeController(const Epochs& epochs) : batchSize_(epochs.batchSize()) {
  const SolverState& state = epochs.state();
  const LinearModel* model = state.problem().linearModel();
  if (model == nullptr) {  // nothing bounds the curvature, so begin with a short step
    size_ = 1e-3 * typicalDistance(state.x()) / state.gradient().stableNorm();
    return;
  }

  // A case curves as much as its squared length. A batch averages the worst case away.
  units_ = Standardization(*model);
  const Vector lengths = units_.squaredLengths(*model);
  const double excess = (lengths.maxCoeff() - lengths.mean()) / static_cast<double>(batchSize_);
  largestSize_ =
      1 / (static_cast<double>(model->rows()) * model->lossScale() * model->caseCurvatureBound());
  size_ = largestSize_ / (1 + lengths.mean() + excess);
}

Events<bool> EpochSizeController::finishEpoch(Epochs& epochs, Vector x) {
  const int epoch = epochs.number();
  const double before = epochs.state().f();
  const Certificate there = epochs.assess(x);
  if (!(there.f <= before + std::abs(before)) && 0 < size_ && size_ < infinity) {
    peakSize_ = peakSize_.value_or(size_) / 2;
    size_ /= 4;
    co_yield Restart{Restart::Reason::overshot};
    co_return false;
  }

  const bool accepted = co_await epochs.accept(x, there);
  adapt(there.f < before, epoch);
  co_return accepted;
}

/// The size grows fast until f first rises. After that noise raises f about every other epoch, so
/// it falls until progress outweighs the noise. The floor keeps the steps adding up to infinity.
void EpochSizeController::adapt(bool gained, int epoch) {
  if (!gained && !peakSize_) peakSize_ = size_;
  size_ *= !gained ? 0.8 : peakSize_ ? 1.05 : 1.5;
  size_ = std::min(std::max(size_, peakSize_.value_or(0) / epoch), largestSize_);
}

}  // namespace descent
