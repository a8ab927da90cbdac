#include "methods/quasi_newton/heuristics.hpp"
#include "methods/restart.hpp"

namespace descent {
namespace {

/// Corrects C by a matrix of rank one after each step. Broyden's v = Cᵀs is the least change to B,
/// and only v = s − Cy keeps C symmetric. Nothing keeps it positive definite.
Events<Stop> broyden(SolverState& state, StepRule lineSearch, bool symmetric) {
  Matrix C = Matrix::Identity(state.x().size(), state.x().size());

  while (!state.done()) {
    if (showsModel(state)) co_yield InverseHessianModel{&state, &C};
    Ray ray(state, -C * state.gradient());
    if (!(ray.slope0() < 0) && !C.isIdentity(0)) {
      co_yield Restart{Restart::Reason::uphill};
      C.setIdentity();
      continue;
    }

    co_yield ray.event();
    const Step t = co_await lineSearch(ray);
    if (!t.found()) co_return t.stop(state);

    const CurvaturePair pair(state, ray, t.size);
    const Vector v = symmetric ? Vector(pair.s - C * pair.y) : Vector(C.transpose() * pair.s);
    if (rankOneUpdate(C, pair, v)) {
      co_yield pair.used();
    } else {
      co_yield pair.skipped();
    }
    co_yield ray.take(t.size);
  }
  co_return state.stop();
}

}  // namespace

/// C ← C + (s − Cy)vᵀ / vᵀy gives Cy = s for any v.
bool rankOneUpdate(Matrix& C, const CurvaturePair& pair, const Vector& v) {
  const double vy = v.dot(pair.y);
  if (!(std::abs(vy) > 1e-8 * v.cwiseAbs().dot(pair.y.cwiseAbs()))) return false;
  const Vector error = pair.s - C * pair.y;
  C.noalias() += error * (v / vy).transpose();
  return true;
}

MethodEntry broydenEntry() {
  return {.name = "broyden",
          .label = "Broyden",
          .family = "Quasi-Newton",
          .summary = "Learns the Hessian by rank-one updates.",
          .needs = roomForDenseUpdates,
          .options = {Option::boolean("symmetric", "Symmetric update (SR1)", false),
                      Option::step("more-thuente")
                          .withRuleDefault("c2", 0.5)
                          .withTextbookRuleDefault("c2", 0.9)},
          .heuristics = {unitFirstStep,
                         {"scaled-restart", "scaled restart",
                          "Restarts from C = γI with the latest γ = sᵀy/yᵀy in place of I, which "
                          "keeps the scale that it has learned."},
                         {"tighter-search", "tighter line search",
                          "Asks for c₂ = 0.5 in place of 0.9, since a rank-one update corrects a "
                          "poor step less well than BFGS does.",
                          [](const Problem&, const Settings& method) {
                            return !method.given("step") ||
                                   (method["step"]["name"].text() == "more-thuente" &&
                                    !method["step"]["c2"].given());
                          }},
                         failedSearchRestart,
                         gaussNewtonFallback,
                         standardization},
          .start = [](SolverState& state, const Settings& settings) {
            const auto form = isTextbook(settings) ? broyden : broydenWithHeuristics;
            return form(state, readStepRule(settings), settings.boolean("symmetric"));
          }};
}

}  // namespace descent
