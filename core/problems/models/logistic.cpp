#include "problems/models/logistic.hpp"

#include "base/cone.hpp"
#include "base/linear_algebra.hpp"
#include "base/symmetric.hpp"
#include "kernels/cross_entropy.hpp"
#include "kernels/vectors.hpp"
#include "problems/entry.hpp"

namespace descent {

// log(1 + e⁻ᵐ), arranged so that the exponent is never positive.
double Logistic::caseLoss(Index i, double prediction) const {
  const double margin = signs()[i] * prediction;
  return std::max(-margin, 0.0) + std::log1p(std::exp(-std::abs(margin)));
}

double Logistic::caseSlope(Index i, double prediction) const {
  return -signs()[i] * sigmoid(-signs()[i] * prediction);
}

double Logistic::lossOf(const Vector& predictions) const {
  return lossScale() * crossEntropy(predictions, signs(), nullptr, nullptr);
}

CaseTerms Logistic::termsOf(const Vector& predictions) const {
  CaseTerms terms{0, Vector(rows()), Vector(rows())};
  terms.loss = lossScale() *
               crossEntropy(predictions, signs(), terms.slopes.data(), terms.curvatures.data());
  return terms;
}

const CaseTerms& Logistic::termsAt(const Vector& x) const {
  if (!areEqual(x, lastX_)) {
    lastTerms_ = termsOf(predictions(x));
    lastX_ = x;
  }
  return lastTerms_;
}

double Logistic::value(const Vector& x) const {
  return termsAt(x).loss + penaltyOn(weightsOf(x));
}

Vector Logistic::gradient(const Vector& x) const {
  return gradientFrom(termsAt(x).slopes, x);
}

Vector Logistic::hessianTimes(const Vector& x, const Vector& v) const {
  Vector product = lossScale() * sumOfRows(termsAt(x).curvatures.cwiseProduct(predictions(v)));
  product.head(columns()) += penaltyGradient(weightsOf(v));
  return product;
}

Vector Logistic::hessianDiagonal(const Vector& x) const {
  const Vector curvatures = lossScale() * termsAt(x).curvatures;
  Vector diagonal = Vector::Constant(dimension(), curvatures.sum());
  for (Index j = 0; j < columns(); ++j) {
    diagonal[j] = (curvatures.array() * (X().col(j).array() + means()[j]).square()).sum() +
                  penaltyCurvature();
  }
  return diagonal;
}

// A small gradient proves nothing here: it also fades away as the weights run off to infinity.
std::string_view Logistic::whyNoMinimizer(const Box& box, const Vector& x) const {
  const bool oneClass = signs().minCoeff() == signs().maxCoeff();
  if (oneClass && hasIntercept() && std::isinf(box.boundToward(columns(), signs()[0]))) {
    return "every case has the same label, so f keeps falling as the intercept runs off to "
           "infinity, and has no minimizer. Add cases of the other class";
  }
  if (penalty() > 0 || lacksLambda()) return {};  // a path brings its own λ, above 0
  const bool shownByX = !box.hasBounds() && margins(x).minCoeff() > 1;
  if (!shownByX && !canRaiseMarginsForEver(box)) return {};
  return "the classes are separable, so f keeps falling as the weights grow, and has no "
         "minimizer. Any λ above 0 gives it one";
}

/// Whether some direction within the box raises a margin and lowers none.
bool Logistic::canRaiseMarginsForEver(const Box& box) const {
  // Directions are written for the centred columns, where the products lose least to rounding.
  const Index walls = box.lower.array().isFinite().count() + box.upper.array().isFinite().count();
  Matrix normals = Matrix::Ones(dimension(), rows() + walls);
  normals.topLeftCorner(columns(), rows()) = X().transpose();
  for (Index i = 0; i < rows(); ++i) normals.col(i) *= signs()[i];

  Index next = rows();
  for (Index j = 0; j < dimension(); ++j) {
    for (const double side : {-1.0, 1.0}) {
      if (std::isinf(box.boundToward(j, side))) continue;
      Vector normal = Vector::Unit(dimension(), j);
      if (j == columns()) normal.head(columns()) = -means();
      normals.col(next++) = -side * normal;
    }
  }
  for (Index j = 0; j < columns(); ++j) {
    const double size = X().col(j).lpNorm<Eigen::Infinity>();
    if (size > 0) normals.row(j) /= size;
  }
  return hasOneSidedDirection(std::move(normals), rows());
}

/// Damped Newton steps, until the gain that they promise is lost in rounding.
std::optional<Vector> Logistic::findMinimizer() const {
  constexpr int mostSteps = 100;
  Vector x = Vector::Zero(dimension());
  if (!whyNoMinimizer(Box::everywhere(dimension()), x).empty()) return std::nullopt;
  for (int k = 0; k < mostSteps; ++k) {
    const double f = value(x);
    const Vector g = gradient(x);
    const std::optional<Vector> step = solveSymmetric(hessian(x), -g);
    if (!step || !step->allFinite()) return std::nullopt;
    if (-g.dot(*step) <= 1e-13 * f) return Vector(x + *step);
    double t = 1;
    while (t > epsilon && !(value(x + t * *step) < f)) t /= 2;
    x += t * *step;
  }
  return std::nullopt;
}

void Logistic::writeFacts(Writer& out) const {
  constexpr Index mostVariables = 100;
  constexpr double mostProducts = 2e7;
  const double products = static_cast<double>(rows()) * square(static_cast<double>(columns()));
  if (lacksLambda() || dimension() > mostVariables || products > mostProducts) return;

  // Every case curves most at a prediction of zero, so no Hessian exceeds the one at the origin.
  const Matrix steepest = hessian(Vector::Zero(dimension()));
  if (!steepest.allFinite()) return;
  out.field("L", spectrum(steepest).values.maxCoeff());

  const std::optional<Vector> minimizer = findMinimizer();
  if (!minimizer) return;
  out.field("minimizer", *minimizer);
  out.field("minimum", value(*minimizer));
  const Vector eigenvalues = gradedSpectrum(hessian(*minimizer)).values;
  out.field("eigenvalues", eigenvalues);
  if (eigenvalues[0] > 0) out.field("condition", eigenvalues.maxCoeff() / eigenvalues[0]);
}

ProblemEntry logisticEntry() {
  return {.key = "model",
          .name = "logistic",
          .label = "Logistic regression",
          .options = LinearModel::options(),
          .make = [](const Settings& settings, std::optional<Index>) -> std::unique_ptr<Problem> {
            return std::make_unique<Logistic>(settings);
          }};
}

}  // namespace descent
