#include "methods/proximal/proximal_step.hpp"

namespace descent {
namespace {

struct LossStep {
  VectorView from;
  double loss;
  VectorView gradient;  ///< of the loss alone
  double size;
  VectorView point;
  DESCENT_EVENT("gradient-step", from, loss, gradient, size, point)
};

struct Thresholded {
  VectorView point;
  VectorView after;
  Index nonzero;
  double curvature;  ///< of the loss along the whole move
  bool accepted;
  DESCENT_EVENT("soft-threshold", point, after, nonzero, curvature, accepted)
};

}  // namespace

Events<Vector> ProximalStep::from(const Vector& w) {
  const Vector residual = lasso_.residual(w);
  const double loss = lasso_.lossScale() * residual.squaredNorm();
  const Vector gradient = -lasso_.correlations(residual);

  for (;; size_ /= 2) {
    const Vector t = size_ * metric_.cwiseInverse();
    const Vector point = w - t.cwiseProduct(gradient);
    co_yield LossStep{w, loss, gradient, size_, point};
    const Vector after = softThreshold(point, lasso_.penalty() * t);

    // The quadratic has curvature 1/size, so it is above the loss if the loss has no more.
    const double curvature = curvatureAlong(after - w);
    const bool accepted = !(adaptive_ && size_ * curvature > 1 + 1e-9);
    const Index nonzero = (after.array() != 0).count();
    co_yield Thresholded{point, after, nonzero, curvature, accepted};
    if (accepted) {
      // The next move is likely to meet a like curvature (Barzilai and Borwein, 1988).
      if (grows_) size_ = 1 / std::max(curvature, 1e-6);
      co_return after;
    }
  }
}

double ProximalStep::curvatureAlong(const Vector& move) const {
  const double length = move.cwiseProduct(metric_.cwiseSqrt()).norm();
  const Vector predictions = lasso_.X() * move;
  return length == 0 ? 1 : 2 * lasso_.lossScale() * square(predictions.norm() / length);
}

ProximalStep::ProximalStep(const Lasso& lasso, std::optional<double> size, bool mayGrow)
    : lasso_(lasso),
      adaptive_(!size),
      grows_(adaptive_ && mayGrow),
      size_(size.value_or(1)),
      metric_(weightMetric(lasso, adaptive_)) {}

Vector weightMetric(const Lasso& lasso, bool scaled) {
  const Vector& a = lasso.curvatures();
  if (!scaled) return Vector::Ones(a.size());
  return (a.array() >= std::numeric_limits<double>::min()).select(a, 1);
}

Events<std::optional<Stop>> acceptWeights(Walker& walker, const Lasso& lasso, const Vector& w) {
  const Vector x = lasso.withBestIntercept(w);
  const Certificate certificate = lasso.certify(x);
  if (!std::isfinite(certificate.f)) {
    co_return walker.giveUp(Status::diverged, "the steps overshoot, and f is too large to compute");
  }
  const Iterate moved = walker.moveTo(x, certificate);
  co_yield moved;
  co_return std::nullopt;
}

Option proximalSizeOption() {
  return Option::number("size", "Step size $t$", Range::above(0)).logSlider(1e-3, 10);
}

}  // namespace descent
