#include "methods/quasi_newton/secant.hpp"

namespace descent {
namespace {

/// H ← H + (s − Hy)vᵀ / vᵀy gives Hy = s for any v. Broyden's v = Hᵀs is the least change to B,
/// namely B ← B + (y − Bs)sᵀ / sᵀs. Only v = s − Hy keeps H symmetric.
/// In raw units, "least" is measured after standardizing, which puts M⁻¹s in place of that s.
bool rankOneUpdate(Matrix& H, const Secant& pair, bool symmetric, const StandardUnits& units) {
  const Vector& s = pair.s;
  const Vector& y = pair.y;
  const Vector error = s - H * y;
  const Vector v = symmetric ? error : Vector(H.transpose() * units.weigh(s));
  const double vy = v.dot(y);
  if (!(std::abs(vy) > 1e-8 * v.cwiseAbs().dot(y.cwiseAbs()))) return false;
  H.noalias() += error * (v / vy).transpose();
  return true;
}

/// Corrects H by a matrix of rank one after each step. Nothing keeps it positive definite.
Events<Stop> broyden(Walker& walker, StepRule chooseStep, bool symmetric) {
  const Index n = walker.x().size();
  const StandardUnits units = startingUnits(walker);
  Matrix H;
  Secant pair;
  double gamma = blindScale(walker, units);
  bool fresh = true;  // whether H is just γM

  while (!walker.done()) {
    if (fresh) H = gamma * units.rescaling(n);
    if (showsModel(walker)) co_yield modelOf(walker, H);

    Ray ray(walker, -H * walker.gradient());
    if (!fresh && !(ray.slope0() < 0)) {
      co_yield Restart{"uphill"};
      fresh = true;
      continue;
    }
    co_yield ray.announce();
    const Step step = co_await chooseStep(ray);
    if (step.failure == Status::stalled && !fresh) {
      co_yield Restart{"search-failed"};
      gamma = blindScale(walker, units);
      fresh = true;
      continue;
    }
    if (!step.found()) co_return step.stop(walker);

    pair.measure(walker, ray, step.size);
    if (pair.curvesUp()) gamma = pair.scale(units);
    if (rankOneUpdate(H, pair, symmetric, units)) {
      fresh = false;
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(step.size);
  }
  co_return walker.stop();
}

}  // namespace

MethodEntry broydenEntry() {
  return {.name = "broyden",
          .label = "Broyden",
          .family = "Quasi-Newton",
          .summary = "Learns the Hessian by rank-one updates.",
          .needs = roomForDenseUpdates,
          .options = {Option::boolean("symmetric", "Symmetric update (SR1)", false),
                      Option::step("more-thuente").withRuleDefault("c2", 0.5)},
          .start = [](Walker& walker, const Settings& settings) {
            return broyden(walker, readStepRule(settings), settings.boolean("symmetric"));
          }};
}

}  // namespace descent
