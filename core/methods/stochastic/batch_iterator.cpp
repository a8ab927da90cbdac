#include "methods/stochastic/batch_iterator.hpp"

namespace descent {

BatchIterator::BatchIterator(Epochs epochs, std::optional<double> size)
    : epochs_(std::move(epochs)), size_(size.value_or(0)) {
  if (!size) units_ = controller_.emplace(epochs_).units();
  beginEpoch();
}

void BatchIterator::beginEpoch() {
  batches_ = epochs_.shuffledBatches();
  next_ = 0;
  point_ = units_.fromModel(epochs_.start());
  gradient_ = gradientAt(point_);
}

Vector BatchIterator::gradientAt(const Vector& point) {
  modelGradient_ = epochs_.gradient(units_.toModel(point), batches_[next_]);
  return units_.gradient(modelGradient_);
}

double BatchIterator::size(const Vector& scaling) {
  // This makes the typical coordinate's step as long as plain SGD's.
  if (controller_) size_ = controller_->size(batches_[next_]) * scaling.cwiseInverse().mean();
  return size_;
}

Events<Vector> BatchIterator::move(Vector step) {
  point_ += step;
  const Vector x = units_.toModel(point_);
  co_yield epochs_.event(batches_[next_], modelGradient_, size_, x);

  if (++next_ < batches_.size()) {
    gradient_ = gradientAt(point_);
    co_return step;
  }
  Events<bool> finish = controller_ ? controller_->finishEpoch(epochs_, x) : epochs_.finishAt(x);
  const bool kept = co_await std::move(finish);
  beginEpoch();
  if (!kept) step.setZero();
  co_return step;
}

}  // namespace descent
