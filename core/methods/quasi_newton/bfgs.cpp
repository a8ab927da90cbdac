#include "methods/quasi_newton/secant.hpp"

namespace descent {
namespace {

/// H ← (I − ρsyᵀ) H (I − ρysᵀ) + ρssᵀ with ρ = 1/sᵀy, one factor at a time. Then Hy = s, and H
/// stays positive definite because ρ > 0.
void bfgsUpdate(Matrix& H, const Secant& pair) {
  const Vector& s = pair.s;
  const Vector rhoY = pair.y / pair.sy;
  const Vector right = H * rhoY;
  H.noalias() -= right * s.transpose();
  const Vector left = H.transpose() * rhoY - s / pair.sy;
  H.noalias() -= s * left.transpose();
}

/// Newton's method with an inverse Hessian H that it learns from the gradients it has seen.
Events<Stop> bfgs(Walker& walker, StepRule chooseStep) {
  const Index n = walker.x().size();
  const StandardUnits units = startingUnits(walker);
  Matrix H;
  Secant pair;
  bool blind = true;  // whether H has yet to see any curvature

  while (!walker.done()) {
    if (blind) H = blindScale(walker, units) * units.rescaling(n);
    if (showsModel(walker)) co_yield modelOf(walker, H);

    const Vector d = -H * walker.gradient();
    Ray ray(walker, d, expectedStep(walker, d, blind ? nullptr : &pair));
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && !blind) {
      co_yield Restart{"search-failed"};
      blind = true;
      continue;
    }
    if (!step.found()) co_return step.stop(walker);

    pair.measure(walker, ray, step.size);
    if (pair.curvesUp()) {
      if (blind) H = pair.scale(units) * units.rescaling(n);
      bfgsUpdate(H, pair);
      blind = false;
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry bfgsEntry() {
  return {.name = "bfgs",
          .label = "BFGS",
          .family = "Quasi-Newton",
          .summary = "Learns the Hessian by rank-two updates that keep it positive definite.",
          .needs = roomForDenseUpdates,
          .options = {Option::step("more-thuente")},
          .start = [](Walker& walker, const Settings& settings) {
            return bfgs(walker, readStepRule(settings));
          }};
}

}  // namespace descent
