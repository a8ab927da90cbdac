#include "methods/stochastic/batch_feed.hpp"

namespace descent {

void BatchFeed::beginPass() {
  batches_ = passes_.shuffledBatches();
  next_ = 0;
  point_ = passes_.units().fromModel(passes_.start());
  gradient_ = gradientAt(point_);
}

Vector BatchFeed::gradientAt(const Vector& point) {
  modelGradient_ = passes_.model().batchGradient(passes_.units().toModel(point), batches_[next_]);
  return passes_.units().gradient(modelGradient_);
}

double BatchFeed::size(const Vector& scaling) {
  size_ = passes_.size(batches_[next_]);
  // This makes the typical coordinate's step as long as plain SGD's.
  if (!passes_.isScheduled()) size_ *= scaling.cwiseInverse().mean();
  return size_;
}

Events<Vector> BatchFeed::move(Vector step) {
  point_ += step;
  const Vector x = passes_.units().toModel(point_);
  co_yield passes_.announce(batches_[next_], modelGradient_, size_, x);
  if (++next_ < batches_.size()) {
    gradient_ = gradientAt(point_);
    co_return step;
  }
  const bool kept = co_await passes_.finishAt(x);
  beginPass();
  if (!kept) step.setZero();
  co_return step;
}

}  // namespace descent
