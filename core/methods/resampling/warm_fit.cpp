#include "methods/resampling/warm_fit.hpp"

#include "base/normal_equations.hpp"
#include "methods/paths/lasso_path.hpp"
#include "methods/resampling/classifier_fit.hpp"
#include "problems/ridge.hpp"

namespace descent {
namespace {

struct Progress {
  std::size_t done;  ///< fits
  std::size_t total;
  DESCENT_EVENT("progress", done, total)
};

class LassoFit final : public WarmFit {
 public:
  LassoFit(ModelData data, double tolerance)
      : lasso_(std::move(data)),
        activeSet_(lasso_, tolerance, usualSolves),
        tolerance_(tolerance) {}

  Events<Certificate> solve(double lambda) override {
    const LassoSolution solution = co_await solveLasso(lasso_, lambda, tolerance_, &activeSet_, w_);
    co_return solution.certificate;
  }
  const LinearModel& model() const override { return lasso_; }
  Vector x() const override { return lasso_.withBestIntercept(w_); }

 private:
  static constexpr std::size_t usualSolves = 100;

  Lasso lasso_;
  ActiveSet activeSet_;
  double tolerance_;
  Vector w_;
};

class RidgeFit final : public WarmFit {
 public:
  explicit RidgeFit(ModelData data) : ridge_(std::move(data)), equations_(ridge_.X()) {}

  Events<Certificate> solve(double lambda) override {
    equations_.setShift(lambda / ridge_.lossScale());
    w_ = equations_.solve(ridge_.target());
    co_return ridge_.certifyAt(lambda, w_);
  }
  const LinearModel& model() const override { return ridge_; }
  Vector x() const override { return ridge_.withBestIntercept(w_); }

 private:
  Ridge ridge_;
  NormalEquations equations_;
  Vector w_;
};

}  // namespace

std::unique_ptr<WarmFit> warmFit(const LinearModel& like, ModelData data, double tolerance) {
  if (const auto* classifier = dynamic_cast<const Classifier*>(&like)) {
    return classifierFit(classifier->onData(std::move(data)), tolerance);
  }
  if (lassoModel.metBy(like)) return std::make_unique<LassoFit>(std::move(data), tolerance);
  return std::make_unique<RidgeFit>(std::move(data));
}

Events<Certificate> FitRunner::run(WarmFit& fit, double lambda) {
  constexpr double cellsPerEvent = 1e6;
  constexpr double overhead = 500;
  Events<Certificate> solving = fit.solve(lambda);
  for (bool working = true; working;) {
    working = solving.next().has_value();
    if (!working) ++done_;
    unreported_ += static_cast<double>(fit.model().X().size()) + overhead;
    if (unreported_ >= cellsPerEvent) {
      unreported_ = 0;
      co_yield Progress{done_, total_};
    }
  }
  const Certificate certificate = solving.outcome();
  worstGap_ = std::max(worstGap_, certificate.gap);
  if (std::isnan(certificate.gap)) worstGap_ = infinity;
  co_return certificate;
}

}  // namespace descent
