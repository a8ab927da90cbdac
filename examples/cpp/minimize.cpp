// Minimizes a function of our own, watches a run step by step, and fits a model to a matrix.

#include <cmath>
#include <descent/minimize.hpp>
#include <iomanip>
#include <iostream>

int main() try {
  std::cout << std::fixed << std::setprecision(3);

  // Rosenbrock's function is lowest at (1, 1).
  const auto rosenbrock = [](const Eigen::VectorXd& x, Eigen::VectorXd& gradient) {
    const double valley = x[1] - x[0] * x[0];
    gradient << -400 * x[0] * valley - 2 * (1 - x[0]), 200 * valley;
    return 100 * valley * valley + std::pow(1 - x[0], 2);
  };
  const Eigen::Vector2d start(-1.2, 1);

  const descent::Result result = descent::minimize(rosenbrock, start, {.method = "l-bfgs"});
  if (result.status != descent::Status::converged) {
    std::cerr << result.message << '\n';
    return 1;
  }
  std::cout << "minimum at " << result.x.transpose() << '\n';

  // The trials of the first line search, in BFGS as the textbook prints it.
  descent::Minimizer run(rosenbrock, start, {.method = "bfgs", .textbook = true});
  while (const auto event = run.step()) {
    if (event->iteration > 1) break;
    if (event->kind == "trial") std::cout << "trial step " << (*event)["step"].number() << '\n';
  }

  // Least squares through four points of the line y = 2t + 1.
  const Eigen::MatrixXd X = Eigen::Vector4d(0, 1, 2, 3);
  const Eigen::Vector4d y(1, 3, 5, 7);
  const descent::Result line =
      descent::fit(X, y, {.name = "ridge", .lambda = 0}, {.method = "closed-form"});
  std::cout << "slope " << line["weights"].vector()[0] << ", intercept "
            << line["intercept"].number() << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';  // for a bad option, its name and what it accepts
  return 1;
}
