"""Exact derivatives of the test problems' formulas, independent of our core."""

from functools import lru_cache

import numpy as np


class Jet:
    """A value with its gradient and Hessian."""

    def __init__(self, value, gradient, hessian):
        self.value, self.gradient, self.hessian = value, gradient, hessian

    def chain(self, value, slope, curvature):
        bend = curvature * np.outer(self.gradient, self.gradient)
        return Jet(value, slope * self.gradient, slope * self.hessian + bend)

    def __add__(self, other):
        if not isinstance(other, Jet):
            return Jet(self.value + other, self.gradient, self.hessian)
        return Jet(
            self.value + other.value, self.gradient + other.gradient, self.hessian + other.hessian
        )

    def __mul__(self, other):
        if not isinstance(other, Jet):
            return Jet(self.value * other, self.gradient * other, self.hessian * other)
        cross = np.outer(self.gradient, other.gradient)
        return Jet(
            self.value * other.value,
            self.value * other.gradient + other.value * self.gradient,
            self.value * other.hessian + other.value * self.hessian + cross + cross.T,
        )

    def __pow__(self, k):
        if isinstance(k, Jet):
            return FUNCTIONS["exp"](k * FUNCTIONS["log"](self))
        if k in (0, 1):
            return self if k else 1
        u = self.value
        return self.chain(u**k, k * u ** (k - 1), k * (k - 1) * u ** (k - 2))

    def __neg__(self):
        return self * -1

    def __sub__(self, other):
        return self + -other

    def __rsub__(self, other):
        return -self + other

    def __truediv__(self, other):
        return self * other**-1

    def __rtruediv__(self, other):
        return self**-1 * other

    __radd__ = __add__
    __rmul__ = __mul__


def lift(f, derivatives):
    return (
        lambda u: u.chain(f(u.value), *derivatives(u.value)) if isinstance(u, Jet) else float(f(u))
    )


FUNCTIONS = {
    "exp": lift(np.exp, lambda u: (np.exp(u), np.exp(u))),
    "log": lift(np.log, lambda u: (1 / u, -1 / u**2)),
    "sin": lift(np.sin, lambda u: (np.cos(u), -np.sin(u))),
    "cos": lift(np.cos, lambda u: (-np.sin(u), -np.cos(u))),
    "atan": lift(np.arctan, lambda u: (1 / (1 + u**2), -2 * u / (1 + u**2) ** 2)),
    "abs": lift(np.abs, lambda u: (np.sign(u), 0)),
    "sqrt": lambda u: u**0.5,
    "pi": np.pi,
}


def differentiate(formula):
    """The function from a point to the jet of a formula in x1, x2, ..."""
    code = compile(formula.replace("^", "**"), "formula", "eval")

    @lru_cache(maxsize=4)
    def jet_at(x):
        axes, flat = np.eye(len(x)), np.zeros((len(x), len(x)))
        variables = {f"x{i + 1}": Jet(np.float64(u), axes[i], flat) for i, u in enumerate(x)}
        return eval(code, {**FUNCTIONS, **variables})

    return lambda x: jet_at(tuple(x))
