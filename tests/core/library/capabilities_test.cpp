// Problems and a method that the catalogue has never heard of, joined by their capabilities alone.

#include "catalogue/solver.hpp"
#include "problems/composite.hpp"
#include "problems/finite_sum.hpp"
#include "support/check.hpp"

namespace descent::test {
namespace {

/// ½‖x − c‖² plus the group lasso's penalty ‖(x₁, x₂)‖ + ‖(x₃, x₄)‖. The minimizer is c with each
/// group shortened by 1, which leaves the second on its kink at zero.
class GroupPenalty final : public Problem, public Composite {
 public:
  Index dimension() const override { return 4; }
  double value(const Vector& x) const override {
    return smoothValue(x) + x.head(2).norm() + x.tail(2).norm();
  }
  bool isSmooth() const override { return false; }
  Vector gradient(const Vector& /*x*/) const override { throw std::logic_error("no gradient"); }
  Matrix hessian(const Vector& /*x*/) const override { throw std::logic_error("no Hessian"); }
  const Composite* composite() const override { return this; }

  SmoothTerms smoothAt(const Vector& w) const override {
    return {(w - centre_).squaredNorm() / 2, w - centre_};
  }
  Vector prox(Vector v, const Vector& t) const override {
    for (const Index i : {0, 2})
      v.segment(i, 2) *= std::max(0.0, 1 - t[i] / v.segment(i, 2).norm());
    return v;
  }
  bool hasSmoothProx() const override { return true; }
  std::unique_ptr<SmoothProx> smoothProx(const Vector& /*metric*/) const override {
    return std::make_unique<TowardsCentre>(centre_);
  }

 private:
  struct TowardsCentre final : SmoothProx {
    explicit TowardsCentre(Vector c) : centre(std::move(c)) {}
    void setRho(double value) override { rho = value; }
    Vector at(const Vector& v) const override { return (centre + rho * v) / (1 + rho); }

    Vector centre;
    double rho = 1;
  };

  Vector centre_ = Eigen::Vector4d(3, 4, 0.3, 0.4);
};

/// The mean of ½(x − i)² over i = 0 … 9, which is lowest at 4.5.
class DistancesToDigits final : public Problem, public FiniteSum {
 public:
  Index dimension() const override { return 1; }
  double value(const Vector& x) const override { return (square(x[0] - 4.5) + 8.25) / 2; }
  Vector gradient(const Vector& x) const override { return x.array() - 4.5; }
  Matrix hessian(const Vector& /*x*/) const override { return Matrix::Identity(1, 1); }
  const FiniteSum* finiteSum() const override { return this; }

  Index terms() const override { return 10; }
  Index dataSize() const override { return 10; }
  Vector batchGradient(const Vector& x, Batch batch) const override {
    double total = 0;
    for (const Index i : batch) total += static_cast<double>(i);
    return x.array() - total / static_cast<double>(batch.size());
  }
};

/// |x − 2| + |y + 1|, of which only values can be had.
class ValuesAlone final : public Problem {
 public:
  Index dimension() const override { return 2; }
  double value(const Vector& x) const override { return std::abs(x[0] - 2) + std::abs(x[1] + 1); }
  bool hasGradient() const override { return false; }
  Vector gradient(const Vector& /*x*/) const override { throw std::logic_error("no gradient"); }
  Matrix hessian(const Vector& /*x*/) const override { throw std::logic_error("no Hessian"); }
};

/// Polls along each axis, and halves its mesh when no neighbour is lower.
Events<Stop> compassSearch(SolverState& state) {
  double mesh = 1;
  while (!state.done()) {
    Point best{state.x(), state.f()};
    for (const int poll : {0, 1, 2, 3}) {
      const Vector x = state.x() + (poll < 2 ? mesh : -mesh) * Vector::Unit(2, poll % 2);
      const double f = state.valueAt(x);
      if (f < best.f) best = {x, f};
    }
    if (best.f == state.f()) mesh /= 2;
    best.optimality = mesh;
    const Iterate next = state.moveTo(std::move(best));
    co_yield next;
  }
  co_return state.stop();
}

template <class OwnProblem>
std::unique_ptr<Solver> solvedBy(const Json& method) {
  auto problem = std::make_unique<OwnProblem>();
  const Index n = problem->dimension();
  const Json spec = {{"method", method}, {"stop", {{"maxIterations", 300}}}};
  auto solver = std::make_unique<Solver>(
      Field(spec), ProblemInstance{std::move(problem), Vector::Ones(n), Box::everywhere(n)});
  solver->finish();
  return solver;
}

}  // namespace

TEST_CASE("Capabilities: the proximal methods take any smooth part with a proximal operator") {
  const std::string name = GENERATE("ista", "fista", "admm");
  const bool textbook = GENERATE(false, true);
  CAPTURE(name, textbook);
  const auto solver = solvedBy<GroupPenalty>({{"name", name}, {"textbook", textbook}});
  CHECK(solver->status() == Status::converged);
  const Vector& x = solver->state().x();
  checkClose(Numbers(x.begin(), x.end()), {2.4, 3.2, 0, 0}, 1e-5);
  CHECK(x.tail(2).isZero(0));
}

TEST_CASE("Capabilities: batches take any finite sum") {
  const Json method = GENERATE(Json{{"name", "sgd"}}, Json{{"name", "stochastic-subgradient"}},
                               Json{{"name", "sgd"}, {"step", {{"name", "decay"}, {"size", 0.5}}}},
                               Json{{"name", "momentum"}}, Json{{"name", "adam"}});
  CAPTURE(method.dump());
  const auto solver = solvedBy<DistancesToDigits>(with(method, R"({"batch": 2})"));
  checkClose(solver->state().resultX()[0], 4.5, 0.01);
}

TEST_CASE("Capabilities: a method is refused for the capability that is missing") {
  CHECK_THROWS_AS(solvedBy<GroupPenalty>({{"name", "sgd"}}), SpecError);
  CHECK_THROWS_AS(solvedBy<DistancesToDigits>({{"name", "admm"}}), SpecError);
}

TEST_CASE("Capabilities: a method may define its own optimality, and take no gradient") {
  const ValuesAlone problem;
  const OptimalityMeasure meshSize{"the mesh size", [](SolverState&, Point&) { return 1.0; }};
  SolverState state(problem, Box::everywhere(2), Eigen::Vector2d(0.3, 0.3), StopRules{},
                    DerivativeRules{}, meshSize);
  Events<Stop> events = compassSearch(state);
  while (events.next()) {
  }

  const Stop stop = events.outcome();
  CHECK(stop.status == Status::converged);
  CHECK(mentions(stop.message, "the mesh size is"));
  checkClose({state.x()[0], state.x()[1]}, {2, -1}, 1e-5);
  CHECK(state.evaluations().value == 1 + 4 * state.iteration());
  CHECK(state.evaluations().gradient == 0);
}

}  // namespace descent::test
