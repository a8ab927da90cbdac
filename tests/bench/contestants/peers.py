"""SciPy and scikit-learn. A task prepares its input untimed, and hands only the fit to `timed`."""

import json
import sys
import time
import warnings

import numpy as np
import scipy
import sklearn
from scipy.optimize import minimize
from sklearn.linear_model import LogisticRegression, lars_path, lars_path_gram, lasso_path

from jets import differentiate


def timed(work):
    wall, cpu = time.perf_counter(), time.process_time()
    outcome = work()
    took = {"wall": 1e3 * (time.perf_counter() - wall), "cpu": 1e3 * (time.process_time() - cpu)}
    return took, outcome


def read(data, name):
    values = np.fromfile(f"{data['folder']}/{name}")
    return values.reshape((data["rows"], -1), order="F") if name == "X" else values


def lars(data, gram):
    X, y, alphas = read(data, "X"), read(data, "y"), read(data, "lambdas") / 2
    options = {"method": "lasso", "alpha_min": alphas[-1], "max_iter": 100000, "copy_X": False}
    if gram:
        options.update(n_samples=len(y), copy_Gram=False)
        took, path = timed(lambda: lars_path_gram(X.T @ y, X.T @ X, **options))
    else:
        took, path = timed(lambda: lars_path(X, y, **options))
    knots, _, weights = path
    on_grid = np.array([np.interp(-alphas, -knots, weight) for weight in weights])
    return took, {"path": {"weights": on_grid.T.tolist()}}


def coordinate_descent(data, tolerance):
    X, y, alphas = read(data, "X"), read(data, "y"), read(data, "lambdas") / 2
    took, path = timed(lambda: lasso_path(X, y, alphas=alphas, tol=tolerance, max_iter=10**7))
    return took, {"path": {"weights": path[1].T.tolist()}}


def logistic(data, solver, tolerance, penalty):
    X, y = np.ascontiguousarray(read(data, "X")), read(data, "y")
    model = LogisticRegression(
        C=1 / (2 * len(y) * penalty), solver=solver, tol=tolerance, max_iter=10000, random_state=0
    )
    # liblinear penalizes the intercept, unless its column is long.
    model.set_params(intercept_scaling=10 if solver == "liblinear" else 1)
    took, _ = timed(lambda: model.fit(X, y))
    return took, {"weights": model.coef_[0].tolist(), "intercept": model.intercept_[0]}


def rosenbrock(start, tolerance):
    def value_and_gradient(x):
        off_floor, short = x[1:] - x[:-1] ** 2, 1 - x[:-1]
        gradient = np.zeros_like(x)
        gradient[:-1] = -400 * x[:-1] * off_floor - 2 * short
        gradient[1:] += 200 * off_floor
        return 100 * (off_floor @ off_floor) + short @ short, gradient

    options = {"gtol": tolerance, "ftol": 0, "maxiter": 10**6, "maxfun": 10**6}
    took, result = timed(
        lambda: minimize(value_and_gradient, start, jac=True, method="L-BFGS-B", options=options)
    )
    return took, {"x": result.x.tolist()}


def evaluate(formula, x):
    at = differentiate(formula)(x)
    return {}, {"f": at.value, "gradient": at.gradient.tolist()}


def count_evaluations(method, formula, start, tolerance, maxIterations):
    """Stops at the first gradient within the tolerance, even if SciPy's own rule would go on."""
    jet_at = differentiate(formula)
    count = 0

    def counted(part):
        def ask(x):
            nonlocal count
            count += 1
            jet = jet_at(x)
            if part == "gradient" and np.abs(jet.gradient).max() <= tolerance:
                raise StopIteration(x)
            return getattr(jet, part)

        return ask

    options = {"gtol": tolerance, "maxiter": maxIterations}
    if method == "L-BFGS-B":
        options.update(ftol=0, maxfun=10**6)
    hess = counted("hessian") if method == "trust-exact" else None
    try:
        x = minimize(
            counted("value"),
            start,
            method=method,
            jac=counted("gradient"),
            hess=hess,
            options=options,
        ).x
    except StopIteration as reached:
        x = reached.value
    except ValueError:  # it has met a value that is not finite
        x = np.array(start)
    return {}, {"x": x.tolist(), "evaluations": count}


TASKS = [lars, coordinate_descent, logistic, rosenbrock, evaluate, count_evaluations]

if __name__ == "__main__":
    warnings.simplefilter("ignore")
    tasks = {task.__name__: task for task in TASKS}
    print(f"SciPy {scipy.__version__}, scikit-learn {sklearn.__version__}", flush=True)
    with sklearn.config_context(assume_finite=True):
        for line in sys.stdin:
            job = json.loads(line)
            took, answer = tasks[job.pop("task")](**job)
            print(json.dumps({**took, "answer": answer}), flush=True)
