#include "methods/conjugate/preconditioner.hpp"

namespace descent {

Options Preconditioner::options(Options others) {
  others.insert(others.begin(),
                {Option::choice("preconditioner", "Preconditioner", {"none", "jacobi"}),
                 Option::data("matrix", "A preconditioner $M$ of your own")});
  return others;
}

Preconditioner::Preconditioner(const Settings& settings, Index dimension)
    : jacobi_(settings.choice("preconditioner") == "jacobi"),
      given_(readMetric(settings["matrix"], dimension)) {
  if (jacobi_ && given_) {
    settings["matrix"].refuse("cannot be given beside the jacobi preconditioner");
  }
}

void Preconditioner::fitTo(const HessianOperator& hessian) {
  if (!jacobi_) return;
  diagonal_ = hessian.diagonal().unaryExpr(
      [](double entry) { return std::isnormal(entry) ? std::abs(entry) : 1; });
}

Vector Preconditioner::solve(const Vector& r) const {
  if (jacobi_) return r.cwiseQuotient(diagonal_);
  return given_ ? given_->factors.solve(r) : r;
}

}  // namespace descent
