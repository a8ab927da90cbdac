#include "methods/resampling/path_solver.hpp"

#include "base/normal_equations.hpp"
#include "methods/paths/lasso_path.hpp"
#include "methods/resampling/classifier_solver.hpp"
#include "problems/least_squares.hpp"

namespace descent {
namespace {

struct Progress {
  std::size_t done;  ///< fits
  std::size_t total;
  DESCENT_EVENT("progress", done, total)
};

class LassoSolver final : public PathSolver {
 public:
  LassoSolver(std::unique_ptr<LinearModel> model, double tolerance)
      : owner_(std::move(model)),
        lasso_(*owner_->leastSquares()),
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

  std::unique_ptr<LinearModel> owner_;
  const LeastSquares& lasso_;
  ActiveSet activeSet_;
  double tolerance_;
  Vector w_;
};

class RidgeSolver final : public PathSolver {
 public:
  explicit RidgeSolver(std::unique_ptr<LinearModel> model)
      : owner_(std::move(model)), ridge_(*owner_->leastSquares()), equations_(ridge_.X()) {}

  Events<Certificate> solve(double lambda) override {
    equations_.setShift(lambda / ridge_.lossScale());
    w_ = equations_.solve(ridge_.target());
    co_return ridge_.ridgeGap(lambda, w_);
  }
  const LinearModel& model() const override { return ridge_; }
  Vector x() const override { return ridge_.withBestIntercept(w_); }

 private:
  std::unique_ptr<LinearModel> owner_;
  const LeastSquares& ridge_;
  NormalEquations equations_;
  Vector w_;
};

}  // namespace

std::unique_ptr<PathSolver> pathSolverFor(const LinearModel& like, ModelData data,
                                          double tolerance) {
  std::unique_ptr<LinearModel> model = like.onData(std::move(data));
  if (like.classifier() != nullptr) return classifierSolver(std::move(model), tolerance);
  if (lassoModel.metBy(like)) return std::make_unique<LassoSolver>(std::move(model), tolerance);
  return std::make_unique<RidgeSolver>(std::move(model));
}

Events<Certificate> FitRunner::run(PathSolver& fit, double lambda) {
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
  gaps_.add(lambda, certificate.gap);
  co_return certificate;
}

}  // namespace descent
