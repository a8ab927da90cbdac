#pragma once

#include <array>
#include <optional>

#include "methods/stochastic/batch_feed.hpp"

namespace descent {

/// All that an update rule such as momentum or Adam sees of a run. It supplies the gradients and
/// the step size α and carries out the steps, so the rule need not know where they come from.
///
/// A size that the spec gives is used as it is, whatever happens to f. Without one, α follows the
/// curvature met along the way, and a step that sends f far uphill is cut short.
///
/// Given a `batch`, each gradient is that of a few cases, and an iteration is a pass over them all.
class Stepper {
 public:
  /// The option `size`.
  static Option sizeOption();

  Stepper(Walker& walker, const Settings& settings);

  const Vector& x() const { return feed_ ? feed_->point() : walker_.x(); }
  Vector zeros() const { return Vector::Zero(x().size()); }
  const Vector& gradient() const { return feed_ ? feed_->gradient() : walker_.gradient(); }
  /// The gradient at another point; nothing where it is undefined.
  std::optional<Vector> gradientAt(const Vector& point);

  /// α for a step of −α·g. Ask once a step. Unless given, α is at most `share` over the curvature.
  double size(double share = 1);
  /// The same for a step of −α·scaling·g, coordinate by coordinate.
  double size(const Vector& scaling, double share = 1);

  /// Moves x by `step`, or by less if it must, and gives the step that it took.
  Events<Vector> move(Vector step) {
    return feed_ ? feed_->move(std::move(step)) : moveWalker(std::move(step));
  }

  bool done() const { return feed_ ? feed_->passes().done() : failure_ || walker_.done(); }
  Stop stop() const {
    if (feed_) return feed_->passes().stop();
    return failure_ ? *failure_ : walker_.stop();
  }

 private:
  Events<Vector> moveWalker(Vector step);
  double growth() const;
  double probe(const Vector& scaling);
  Events<Step> stayBelowRecentValues(Ray& ray) const;

  Walker& walker_;
  std::optional<double> givenSize_;
  std::unique_ptr<BatchFeed> feed_;
  std::optional<Stop> failure_;
  int idleSteps_ = 0;  ///< how many steps in a row have been too small to change x

  double size_ = 0;
  bool hasMetCurvature_ = false;
  Vector lastStep_;
  Vector gradientChange_;  ///< over the last step
  std::array<double, 10> recentValues_{};
};

}  // namespace descent
