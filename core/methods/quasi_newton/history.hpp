#pragma once

#include <vector>

#include "methods/quasi_newton/secant.hpp"

namespace descent {

/// The last few secant pairs, oldest first. They stand for the matrix that BFGS would build from
/// them, starting at H = γM.
class History {
 public:
  History(const Walker& walker, int memory) : units_(startingUnits(walker)), memory_(memory) {}

  int size() const { return static_cast<int>(pairs_.size()); }
  bool empty() const { return pairs_.empty(); }
  const Secant& operator[](int i) const { return pairs_[i]; }
  double gamma(const Walker& walker) const { return empty() ? blindScale(walker, units_) : gamma_; }
  const StandardUnits& units() const { return units_; }

  /// Once the memory is full, the new pair replaces the oldest.
  void remember(const Secant& pair);
  void forget() { pairs_.clear(); }

  /// B in full, which the methods themselves never form.
  Matrix hessian(const Walker& walker) const;

 private:
  StandardUnits units_;
  int memory_;
  std::vector<Secant> pairs_;
  double gamma_ = 1;
};

/// B, worked out from the pairs only if somebody is watching.
struct HistoryView {
  const History* history;
  const Walker* walker;
  void writeTo(Writer& out) const { out.write(history->hessian(*walker)); }
};

inline SecantModel<HistoryView> modelOf(const Walker& walker, const History& history) {
  return {walker.x(), walker.f(), walker.gradient(), {&history, &walker}};
}

/// The quasi-Newton direction −Hg, in O(md) work.
Events<Vector> twoLoops(const Walker& walker, const History& history);

}  // namespace descent
