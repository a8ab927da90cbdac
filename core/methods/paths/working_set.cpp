#include "methods/paths/working_set.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/columns.hpp"

namespace descent {
namespace {

/// As many columns as give a Hessian half the size of the data, and at least room beside a full
/// rank.
Index roomForColumns(const LeastSquares& lasso) {
  const auto side = static_cast<Index>(std::sqrt(static_cast<double>(lasso.X().size()) / 2));
  return std::min(lasso.columns(), std::max(side, lasso.rows() + 32));
}

}  // namespace

WorkingSet::WorkingSet(const LeastSquares& lasso, double tolerance, std::size_t solves)
    : lasso_(lasso),
      tolerance_(tolerance),
      lengths_(lasso.lengths()),
      response_(std::sqrt(2 * lasso.lossAtZero())),
      excluded_(lasso.columns()),
      places_(lasso.columns(), -1),
      hessian_(roomForColumns(lasso), roomForColumns(lasso)),
      w_(Vector::Zero(lasso.columns())),
      correlations_(lasso.correlationsAtZero()),
      fit_(lasso.lossAtZero()),
      lastLambda_(lasso.lambdaMax()) {
  std::iota(excluded_.begin(), excluded_.end(), 0);
  // The whole Hessian costs about as much as p/4 passes over the data, and saves one for each λ.
  if (hessian_.cols() == lasso.columns() && excluded_.size() <= 4 * solves) append(excluded_);
}

Vector WorkingSet::products(Index column, const std::vector<Index>& others) const {
  Vector entries(static_cast<Index>(others.size()));
  for (Index k = 0; k < entries.size(); ++k)
    entries[k] = hessian_(places_[others[k]], places_[column]);
  return entries;
}

// The strong rule (Tibshirani and others, 2012): few correlations change faster than λ does.
void WorkingSet::applyStrongRule(double lambda) {
  admit(std::max(0.0, 2 * lambda - lastLambda_));
  lastLambda_ = lambda;
}

void WorkingSet::update(const Vector& w, double lambda) {
  Vector weights(size());
  double reach = response_;  // the size of the terms that cancel in the residuals
  double longest = 0;
  double penalized = 0;
  for (Index k = 0; k < size(); ++k) {
    const Index j = columns_[k];
    weights[k] = w_[j] = w[j];
    reach += lengths_[j] * std::abs(w[j]);
    longest = std::max(longest, lengths_[j]);
    penalized += std::abs(w[j]);
  }

  // H is rounded once and for all. Where that could show in the gap, go back to the data.
  noise_ = 16 * epsilon * reach;
  const double blur = noise_ * longest;
  const double doubt =
      (noise_ * reach + blur * penalized) / lasso_.lossAtZero() + square(blur / lambda);
  if (!(doubt <= std::min(tolerance_ / 100, 1e-10))) {
    const Vector residual = lasso_.residual(w);
    const Vector products = Columns(lasso_.X(), columns_).dots(residual.data());
    for (Index k = 0; k < size(); ++k)
      correlations_[columns_[k]] = 2 * lasso_.lossScale() * products[k];
    fit_ = lasso_.lossScale() * residual.squaredNorm();
    noise_ = 16 * epsilon * response_;
    return;
  }

  const Vector explained = Columns(hessian_).corner(size(), size()).times(weights.data());
  fit_ = lasso_.lossAtZero();
  for (Index k = 0; k < size(); ++k) {
    const double atZero = lasso_.correlationsAtZero()[columns_[k]];
    correlations_[columns_[k]] = atZero - explained[k];
    fit_ -= weights[k] * (atZero - explained[k] / 2);
  }
}

std::vector<Index> WorkingSet::violators(double lambda, Index most) const {
  return strongest(columns_, lambda, most);
}

bool WorkingSet::expand(double lambda) {
  if (excluded_.empty()) return false;
  const Vector residual = lasso_.residual(w_);
  const Vector products = Columns(lasso_.X(), excluded_).dots(residual.data());
  const double scale = 2 * lasso_.lossScale();
  for (Index k = 0; k < products.size(); ++k) correlations_[excluded_[k]] = scale * products[k];
  return admit(lambda);
}

/// Of these columns, those with no weight that correlate by more than λ by more than rounding.
std::vector<Index> WorkingSet::strongest(const std::vector<Index>& columns, double lambda,
                                         Index most) const {
  std::vector<Index> found;
  std::vector<double> gains;
  for (const Index j : columns) {
    const double excess = std::abs(correlations_[j]) - lambda;
    if (excess <= noise_ * lengths_[j] || w_[j] != 0 || lengths_[j] == 0) continue;
    const double gain = excess / lengths_[j];
    const auto rank =
        std::upper_bound(gains.begin(), gains.end(), gain, std::greater<>()) - gains.begin();
    if (rank >= most) continue;
    gains.insert(gains.begin() + rank, gain);
    found.insert(found.begin() + rank, j);
    if (static_cast<Index>(found.size()) <= most) continue;
    gains.pop_back();
    found.pop_back();
  }
  return found;
}

/// Takes in the strongest excluded columns that correlate by more than the threshold. False if
/// there are none.
bool WorkingSet::admit(double threshold) {
  // Most of a crowd would be satisfied by the first few to enter.
  std::vector<Index> entrants = strongest(excluded_, threshold, 16 + size() / 4);
  if (entrants.empty()) return false;
  if (size() + static_cast<Index>(entrants.size()) > hessian_.cols()) keepOnlyWeighted();
  entrants.resize(std::min<std::size_t>(entrants.size(), hessian_.cols() - size()));
  append(std::move(entrants));
  return true;
}

void WorkingSet::append(std::vector<Index> entrants) {
  const Index first = size();
  for (const Index j : entrants) {
    places_[j] = size();
    columns_.push_back(j);
  }
  std::erase_if(excluded_, [this](Index j) { return places_[j] >= 0; });
  hessian_.block(0, first, size(), size() - first).setZero();
  Columns(lasso_.X(), columns_).addGram(2 * lasso_.lossScale(), hessian_, first);
}

void WorkingSet::keepOnlyWeighted() {
  std::vector<Index> kept;
  for (const Index j : columns_) (w_[j] != 0 ? kept : excluded_).push_back(j);
  columns_ = std::move(kept);
  for (Index b = 0; b < size(); ++b) {
    hessian_.col(b).head(size()) = products(columns_[b], columns_);
  }
  std::fill(places_.begin(), places_.end(), -1);
  for (Index k = 0; k < size(); ++k) places_[columns_[k]] = k;
}

}  // namespace descent
