#include "methods/second_order/pure_steps.hpp"

#include "base/text.hpp"

namespace descent {

Events<std::optional<Stop>> PureNewtonSteps::take(Ray& ray, double t) {
  if (ray.direction().allFinite() && !ray.moves(t)) {
    co_return state_.stopWith(Status::stalled, "the step is too small to change x");
  }
  const double f = ray.value(t);
  co_yield Trial{t, f, std::isfinite(f), ray.point(t)};
  if (!std::isfinite(f)) {
    co_return state_.stopWith(
        Status::diverged,
        std::string("the Newton step lands where f is ") +
            (std::isnan(f) ? "undefined, outside its domain" : "infinite or too large to compute") +
            ", and this method never steps back. Try modified-newton or trust-region");
  }

  if (f > ray.f0() && !ray.isLevel(f)) ++climbs_;
  const double length = t * ray.direction().norm();
  cycles_ = previous_.size() > 0 && (ray.point(t) - previous_).norm() < 1e-9 * length;
  previous_ = state_.x();
  co_yield ray.take(t);
  co_return std::nullopt;
}

Stop PureNewtonSteps::unsolvable(const Matrix& hessian) const {
  const std::string fault = hessian.allFinite() ? "singular" : "undefined";
  if (climbs_ > 1 && state_.f() > startValue_) {
    return explained(state_.stopWith(
        Status::diverged, "the steps overshoot, f has grown from " + show(startValue_) + " to " +
                              show(state_.f()) + ", and out here the Hessian is " + fault));
  }
  return explained(state_.stopWith(
      Status::stalled,
      "the Hessian is " + fault +
          " here, so there is no Newton step. Try modified-newton or trust-region"));
}

Stop PureNewtonSteps::uphill() const {
  return state_.stopWith(Status::stalled,
                         "the Hessian is not positive definite here, and the Newton direction "
                         "does not point downhill. Try modified-newton or trust-region");
}

Stop PureNewtonSteps::explained(Stop stop) const {
  if (stop.status == Status::converged) return stop;
  if (cycles_) stop.message += " The steps go back and forth between two points.";
  if (climbs_ > 0) {
    stop.message += " It took " + counted(climbs_, "step") +
                    " uphill: this method follows its model and never checks that f falls.";
  }
  return stop;
}

}  // namespace descent
