"""Writes enzyme.csv, an invented table as a lab saves it, and SciPy's fits to it."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from scipy.optimize import curve_fit


def model(x: np.ndarray, vmax: float, km: float, ki: float) -> np.ndarray:
    substrate, inhibitor = x
    return vmax * substrate / (km * (1 + inhibitor / ki) + substrate)


random = np.random.default_rng(11)
x = np.array([(s, i) for i in (0, 5, 20) for s in (0, 0.1, 0.25, 0.5, 1, 2, 4, 8)]).T
truth = model(x, 4.2e-7, 0.6, 7)
sigma = (5e-9 + 0.04 * truth).round(11)
rate = random.normal(truth, sigma).round(11)
gaps = {0, 13}

lines = [
    "Kinetics, plate 2;;;;;",
    ";;;;;",
    "Well;Substrate conc. (mM);Ингибитор;Rate (M/s);SD;Remark",
]
for i in range(len(rate)):
    cells = [
        f"{x[0, i]:g}",
        f"{x[1, i]:g}",
        "" if i in gaps else f"{rate[i]:.10g}",
        f"{sigma[i]:.10g}",
    ]
    remark = "bubble" if i == 5 else ""
    lines.append(";".join([f"W{i + 1}", *(cell.replace(".", ",") for cell in cells), remark]))

kept = [i for i in range(len(rate)) if i not in gaps]


def fit(function: Any, start: list[float], **options: Any) -> dict[str, list[float]]:
    found, covariance = curve_fit(
        function, x[:, kept], rate[kept], start, ftol=1e-14, xtol=1e-14, **options
    )
    return {"x": found.tolist(), "standardErrors": np.sqrt(np.diag(covariance)).tolist()}


fits = {
    "plain": fit(model, [1e-7, 1, 1]),
    "weighted": fit(model, [1e-7, 1, 1], sigma=sigma[kept]),
    "withKiAt5": fit(lambda x, vmax, km: model(x, vmax, km, 5), [1e-7, 1], sigma=sigma[kept]),
}
here = Path(__file__).parent
(here / "enzyme.csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
(here / "enzyme.json").write_text(json.dumps(fits, indent=2) + "\n")
