#include "methods/resampling/classifier_solver.hpp"

#include <algorithm>

#include "base/symmetric.hpp"

// Each case has a dual variable aᵢ in [0, 1]: minus its loss's slope in the margin. Together they
// give the gradient, and a point of the dual problem. Hinge loss has no curvature for Newton's
// method to use, so its kink is rounded off by the method of multipliers, which leaves the
// minimizer in place.

namespace descent {
namespace {

constexpr Index mostFactorized = 200;

/// Solves (BᵀB + S)d = r, where S has the shifts on its diagonal: by factorizing if either side of
/// B is short, else roughly by CG.
Vector solveShiftedGram(const Matrix& B, const Vector& shifts, Vector r) {
  constexpr int mostProducts = 200;
  if (B.rows() == 0) return r.cwiseQuotient(shifts);
  if (B.cols() <= mostFactorized) {
    Matrix H = B.transpose() * B;
    H.diagonal() += shifts;
    if (const std::optional<Vector> d = solveSymmetric(H, r)) return *d;
  } else if (B.rows() <= mostFactorized) {  // Woodbury's identity
    const Matrix divided = B * shifts.cwiseInverse().asDiagonal();
    const Matrix K = divided * B.transpose();
    if (const std::optional<Vector> u = solveSymmetric(shifted(K, 1), divided * r)) {
      const Vector back = B.transpose() * *u;
      return (r - back).cwiseQuotient(shifts);
    }
  }
  const Vector diagonal = B.colwise().squaredNorm().transpose() + shifts;
  Vector d = Vector::Zero(r.size());
  Vector p = r.cwiseQuotient(diagonal);
  double size = r.dot(p);
  const double target = 1e-6 * size;
  for (int k = 0; k < mostProducts && size > target; ++k) {
    const Vector Bp = B * p;
    const Vector back = B.transpose() * Bp;
    const Vector Sp = shifts.cwiseProduct(p);
    const double alpha = size / (Bp.squaredNorm() + p.dot(Sp));
    d += alpha * p;
    r -= alpha * (back + Sp);
    const Vector z = r.cwiseQuotient(diagonal);
    p = z + r.dot(z) / size * p;
    size = r.dot(z);
  }
  return d;
}

class ClassifierSolver final : public PathSolver {
 public:
  ClassifierSolver(std::unique_ptr<LinearModel> model, double tolerance)
      : owner_(std::move(model)),
        model_(owner_->classifier()),
        tolerance_(tolerance),
        isHinge_(model_->marginLoss() == MarginLoss::hinge),
        atZero_(model_->lossOf(Vector::Zero(model_->rows()))),
        lambda_(model_->lossScale() * model_->squaredNorms().maxCoeff()),
        w_(Vector::Zero(model_->columns())),
        margins_(Vector::Zero(model_->rows())),
        multipliers_(Vector::Zero(model_->rows())) {}

  /// Where λ is negligible beside a column, any weights that separate the classes have a small gap.
  /// Coming down to it in stages finds those with the widest margin.
  Events<Certificate> solve(double lambda) override {
    constexpr double stage = 1e-3;
    while (lambda < stage * stage * lambda_) co_await solveAt(stage * lambda_);
    const Certificate certificate = co_await solveAt(lambda);
    co_return certificate;
  }

  const LinearModel& model() const override { return *model_; }

  Vector x() const override {
    Vector x = Vector::Constant(model_->dimension(), centre_ - w_.dot(model_->means()));
    x.head(w_.size()) = w_;
    return x;
  }

 private:
  Events<Certificate> solveAt(double lambda) {
    constexpr int mostSteps = 500;
    constexpr double largestRho = 1e4;
    lambda_ = lambda;
    rho_ = 10;
    Certificate certificate = certify();
    for (int k = 0; k < mostSteps && certificate.gap > tolerance_; ++k) {
      const double promised = takeNewtonStep();
      certificate = certify();
      if (!isHinge_ && !(promised > 0)) break;
      // A round ends when the rounded kink accounts for most of the gap.
      if (isHinge_ && (certificate.gap * atZero_ <= 2 * slack() || promised <= 1e-20 * atZero_)) {
        multipliers_ = dualsAt(margins_);
        rho_ = std::min(3 * rho_, largestRho);
      }
      co_yield Pause{};
    }
    co_return certificate;
  }

  double value() const {
    return model_->lossOf(margins_.cwiseProduct(model_->signs())) + lambda_ * w_.squaredNorm();
  }

  Vector dualsAt(const Vector& margins) const {
    if (!isHinge_) return margins.unaryExpr([](double m) { return sigmoid(-m); });
    return (multipliers_.array() + rho_ * (1 - margins.array())).max(0.0).min(1.0);
  }

  double curvatureAt(double a) const {
    if (!isHinge_) return a * (1 - a);
    return a > 0 && a < 1 ? rho_ : 0;
  }

  /// The gap of hinge loss that would remain if the shares' gradient were zero.
  double slack() const {
    const Eigen::ArrayXd shortfalls = 1 - margins_.array();
    return model_->lossScale() *
           (shortfalls.max(0.0) - dualsAt(margins_).array() * shortfalls).sum();
  }

  /// The rounding error in the dual weight of a column of length 1. A dual variable has its own,
  /// and its margin's times its curvature.
  double dualNoise() const {
    const Vector errors = dualsAt(margins_).unaryExpr([&](double a) { return a + curvatureAt(a); });
    return 8 * epsilon * model_->lossScale() * errors.norm();
  }

  /// ‖v‖²/4λ for the dual weights v. They equal 2λw at the minimizer, but in a column of large
  /// numbers rounding alone is far more. There it is disregarded, and charged for at the weight.
  double dualPenalty(const Vector& v) const {
    const double noise = dualNoise();
    double sum = 0;
    for (Index j = 0; j < v.size(); ++j) {
      const double most = noise * std::sqrt(model_->squaredNorms()[j]);
      const double rounding = std::clamp(v[j] - 2 * lambda_ * w_[j], -most, most);
      const double excused = square(v[j] - rounding) / (4 * lambda_) + std::abs(rounding * w_[j]);
      sum += std::min(square(v[j]) / (4 * lambda_), excused);
    }
    return sum;
  }

  /// The dual problem is evaluated with the heavier class scaled down to balance the other.
  Certificate certify() const {
    const Vector& y = model_->signs();
    const double scale = model_->lossScale();
    Vector duals = dualsAt(margins_);
    const double imbalance = model_->hasIntercept() ? duals.dot(y) : 0;
    const double total = duals.sum();
    double conjugates = 0;
    for (Index i = 0; i < duals.size(); ++i) {
      double& a = duals[i];
      if (imbalance * y[i] > 0) {
        a *= std::max(total - std::abs(imbalance), 0.0) / (total + std::abs(imbalance));
      }
      if (isHinge_) conjugates += a;
      if (!isHinge_ && a > 0 && a < 1) conjugates -= a * std::log(a) + (1 - a) * std::log1p(-a);
    }
    const Vector signedDuals = scale * duals.cwiseProduct(y);
    const double dual = scale * conjugates - dualPenalty(model_->X().transpose() * signedDuals);
    const double f = value();
    return {f, std::max(f - dual, 0.0) / atZero_};
  }

  /// Gives minus the slope along the step, which is twice the gain that it promised.
  double takeNewtonStep() {
    const Matrix& X = model_->X();
    const double scale = model_->lossScale();
    const Vector duals = dualsAt(margins_);
    const Vector signedDuals = scale * duals.cwiseProduct(model_->signs());
    const Vector curvatures = scale * duals.unaryExpr([&](double a) { return curvatureAt(a); });

    // Centring the columns by the curvatures eliminates the intercept from Newton's equations.
    const double total = curvatures.sum() > 0 ? curvatures.sum() : scale;
    Vector middle = Vector::Zero(X.cols());
    if (model_->hasIntercept()) middle = X.transpose() * Vector(curvatures / total);
    std::vector<Index> curved;
    for (Index i = 0; i < X.rows(); ++i) {
      if (curvatures[i] > 0) curved.push_back(i);
    }
    const Vector roots = curvatures.cwiseSqrt();
    Matrix B(static_cast<Index>(curved.size()), X.cols());
    for (Index j = 0; j < B.cols(); ++j) {
      for (Index k = 0; k < B.rows(); ++k) {
        B(k, j) = roots[curved[k]] * (X(curved[k], j) - middle[j]);
      }
    }
    const Vector dualWeights = X.transpose() * signedDuals;
    // Beside a column of large numbers λ is lost in rounding, and would leave the equations
    // singular. The solvers for many columns lose more digits, and need more damping.
    const double damping =
        (X.cols() <= mostFactorized ? 1e-15 : 1e-11) * total / static_cast<double>(X.rows());
    const Vector shifts = (damping * model_->squaredNorms()).cwiseMax(2 * lambda_);
    const Vector dw =
        solveShiftedGram(B, shifts, dualWeights - 2 * lambda_ * w_ - signedDuals.sum() * middle);
    const double dc = model_->hasIntercept() ? signedDuals.sum() / total - middle.dot(dw) : 0;
    return moveAlong(dw, dc);
  }

  /// Takes the whole step unless it overshoots, and then bisects on the slope.
  double moveAlong(const Vector& dw, double dc) {
    constexpr int mostTrials = 60;
    const Vector products = model_->X() * dw;
    const Vector change = (products.array() + dc) * model_->signs().array();
    const auto slopeAt = [&](double t) {
      return 2 * lambda_ * (w_ + t * dw).dot(dw) -
             model_->lossScale() * dualsAt(margins_ + t * change).dot(change);
    };
    const double promised = -slopeAt(0);
    if (!(promised > 0)) return 0;
    // f cannot fall below zero, so this far out its slope has flattened to a tenth.
    double high = std::min(1.0, 10 * std::max(value(), atZero_) / promised);
    double low = slopeAt(high) <= 0.01 * promised ? high : 0;
    for (int k = 0; k < mostTrials && low < high; ++k) {
      const double t = (low + high) / 2;
      const double slope = slopeAt(t);
      (slope <= 0 ? low : high) = t;
      if (slope <= 0 && slope >= -0.1 * promised) break;
    }
    w_ += low * dw;
    centre_ += low * dc;
    margins_ += low * change;
    return promised;
  }

  std::unique_ptr<LinearModel> owner_;
  const Classifier* model_;
  double tolerance_;
  bool isHinge_;
  double atZero_;
  double lambda_;  ///< of the last fit; at first, one that halves the longest column's weight
  Vector w_;
  double centre_ = 0;  ///< the prediction at the columns' means
  Vector margins_;
  Vector multipliers_;  ///< hinge loss's duals at the last round
  double rho_ = 0;      ///< the curvature of its rounded kink
};

}  // namespace

std::unique_ptr<PathSolver> classifierSolver(std::unique_ptr<LinearModel> model, double tolerance) {
  return std::make_unique<ClassifierSolver>(std::move(model), tolerance);
}

}  // namespace descent
