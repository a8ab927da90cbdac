#include "base/normal_equations.hpp"
#include "methods/proximal/proximal_step.hpp"

namespace descent {
namespace {

struct WUpdate {
  VectorView anchor;  ///< z − u
  VectorView w;
  DESCENT_EVENT("w-update", anchor, w)
};

struct ZUpdate {
  VectorView point;  ///< w + u
  VectorView z;
  Index nonzero;
  DESCENT_EVENT("z-update", point, z, nonzero)
};

struct UUpdate {
  VectorView u;
  double primalResidual;
  double dualResidual;
  double rho;
  DESCENT_EVENT("u-update", u, primalResidual, dualResidual, rho)
};

struct RhoUpdate {
  double before;
  double after;
  DESCENT_EVENT("rho-update", before, after)
};

/// What to multiply ρ by. A larger one pulls w and z together; a smaller one lets z move further.
double balancingFactor(double relativePrimal, double relativeDual) {
  constexpr double imbalance = 3;
  if (relativePrimal > imbalance * relativeDual) return 2;
  return relativeDual > imbalance * relativePrimal ? 0.5 : 1;
}

/// Minimizes loss(w) + λ‖z‖₁ subject to w = z, with u the multiplier over ρ (Boyd and others,
/// 2011). The iterate is z, whose zeros are exact.
///
/// Unless ρ is given, weight j is held by ρaⱼ, so that units do not matter, and ρ adapts.
Events<Stop> admm(Walker& walker, const Lasso& lasso, std::optional<double> givenRho) {
  const Vector metric = weightMetric(lasso, !givenRho);
  const Vector lengths = metric.cwiseSqrt();
  const auto length = [&lengths](const Vector& v) { return v.cwiseProduct(lengths).norm(); };
  double rho = givenRho.value_or(1);
  int changesLeft = givenRho ? 0 : 50;  // convergence is proved once ρ stays put

  const Matrix scaledX = lasso.X() * lengths.cwiseInverse().asDiagonal();
  NormalEquations ridge(scaledX, rho / (2 * lasso.lossScale()));
  Vector z = lasso.weightsOf(walker.x());
  Vector u = Vector::Zero(z.size());

  while (!walker.done()) {
    // Ridge regression, drawn towards z − u instead of zero. The factorization is reused.
    const Vector anchor = z - u;
    const Vector w = anchor + ridge.solve(lasso.residual(anchor)).cwiseQuotient(lengths);
    co_yield WUpdate{anchor, w};

    const Vector point = w + u;
    const Vector previous = z;
    z = softThreshold(point, lasso.penalty() / rho * metric.cwiseInverse());
    const Index nonzero = (z.array() != 0).count();
    co_yield ZUpdate{point, z, nonzero};

    u = point - z;
    const double primal = length(w - z);
    const double dual = rho * length(z - previous);
    co_yield UUpdate{u, primal, dual, rho};

    const double factor =
        balancingFactor(primal / std::max(length(w), length(z)), dual / (rho * length(u)));
    if (factor != 1 && changesLeft > 0 && rho * factor > 1e-8) {
      co_yield RhoUpdate{rho, rho * factor};
      --changesLeft;
      rho *= factor;
      u /= factor;  // the multiplier ρu must not change
      ridge.setShift(rho / (2 * lasso.lossScale()));
    }

    const std::optional<Stop> failure = co_await acceptWeights(walker, lasso, z);
    if (failure) co_return *failure;
    if (primal == 0 && dual == 0 && !walker.done()) {
      co_return walker.giveUp(Status::stalled, "rounding leaves all three updates with no effect");
    }
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry admmEntry() {
  return {
      .name = "admm",
      .label = "ADMM",
      .family = "On data",
      .summary = "Gives the loss and the penalty a copy of the weights each, and makes them agree.",
      .needs = lassoModel,
      .options = {Option::number("rho", "Coupling $ρ$", Range::above(0)).logSlider(1e-2, 100)},
      .start = [](Walker& walker, const Settings& settings) {
        return admm(walker, dynamic_cast<const Lasso&>(walker.problem()),
                    settings.optionalNumber("rho"));
      }};
}

}  // namespace descent
