#include "solver/convergence_test.hpp"

#include <cmath>

#include "base/text.hpp"

namespace descent {
namespace {

// One wild step is not divergence: Newton's method often recovers from it. Several rises in a row
// that end this far above the start are.
constexpr int divergentRises = 5;
constexpr double divergentGrowth = 1e12;
// Beyond this multiple of the start's scale, x or −f is taken to be heading for infinity.
constexpr double horizon = 1e30;

/// Two digits, or as many as it takes not to look equal to the threshold.
std::string showBeside(double value, double threshold) {
  int digits = 2;
  while (digits < 8 && show(value, digits) == show(threshold, digits)) ++digits;
  return show(value, digits);
}

std::string after(const IterationSummary& now) {
  return " after " + counted(now.iteration, "iteration") + ": ";
}

}  // namespace

std::optional<Stop> ConvergenceTest::check(const IterationSummary& now) {
  if (now.iteration == 0) start_ = previous_ = now;
  rises_ = now.f > previous_.f ? rises_ + 1 : 0;
  std::optional<Stop> stop = divergence(now);

  if (!stop && isWithinTolerance(now)) {
    stop = Stop{Status::converged,
                (now.iteration == 0 ? "Converged at the start: " : "Converged" + after(now)) +
                    std::string(measure_) + " is " + showBeside(now.optimality, rules_.tolerance) +
                    ", within the tolerance of " + show(rules_.tolerance) + "."};
  }
  if (!stop && now.iteration > 0) stop = tooLittleProgress(now);
  if (!stop && now.iteration >= rules_.maxIterations) stop = outOfIterations(now);
  previous_ = now;
  return stop;
}

bool ConvergenceTest::isWithinTolerance(const IterationSummary& now) const {
  return usesTolerance_ && now.optimality <= rules_.tolerance;
}

std::optional<Stop> ConvergenceTest::divergence(const IterationSummary& now) const {
  const double scale = 1 + std::abs(start_.f);
  const bool farAway = now.size > horizon * (1 + start_.size) && !isWithinTolerance(now);
  if (now.f > start_.f &&
      (farAway || (rises_ >= divergentRises && now.f > divergentGrowth * scale))) {
    return Stop{Status::diverged, "Diverged" + after(now) +
                                      "the steps overshoot, and f has grown " + "from " +
                                      show(start_.f) + " to " + show(now.f) + "."};
  }
  if (now.f < -horizon * scale && !isWithinTolerance(now)) {
    return Stop{Status::noMinimizer, "Stopped" + after(now) + "f has fallen to " + show(now.f) +
                                         " and is still falling, so it seems to have no minimum."};
  }
  return std::nullopt;
}

std::optional<Stop> ConvergenceTest::tooLittleProgress(const IterationSummary& now) const {
  const std::string_view caveat = ". That does not prove that this is a minimum.";
  if (now.distance < rules_.minStep) {
    return Stop{Status::stalled, "Stopped by the small-step rule" + after(now) + "x moved by " +
                                     showBeside(now.distance, rules_.minStep) + ", less than " +
                                     show(rules_.minStep) + std::string(caveat)};
  }
  const double change = std::abs(previous_.f - now.f);
  if (change < rules_.minImprovement) {
    return Stop{Status::stalled, "Stopped by the small-improvement rule" + after(now) +
                                     "f changed by " + showBeside(change, rules_.minImprovement) +
                                     ", less than " + show(rules_.minImprovement) +
                                     std::string(caveat)};
  }
  return std::nullopt;
}

Stop ConvergenceTest::outOfIterations(const IterationSummary& now) const {
  std::string message = "Stopped at the limit of " + counted(now.iteration, "iteration") + ": ";
  if (rises_ >= divergentRises && now.f > start_.f) {
    message += "f is rising, from " + show(start_.f) + " at the start to " + show(now.f) + ".";
  } else if (!usesTolerance_) {
    message += "x has not converged, and " + std::string(measure_) + " is " +
               show(now.optimality, 2) + ".";
  } else {
    message += std::string(measure_) + " is still " + showBeside(now.optimality, rules_.tolerance) +
               ", above the tolerance of " + show(rules_.tolerance) + ".";
  }
  return {Status::iterationLimit, message};
}

}  // namespace descent
