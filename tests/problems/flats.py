"""Writes flats.csv, an invented table as a German spreadsheet saves it, and scikit-learn's fits."""

import json
from pathlib import Path

import numpy as np
from sklearn.linear_model import Lasso, LogisticRegression, Ridge
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVC

random = np.random.default_rng(4)
area = random.uniform(25, 140, 60).round(1)
rooms = np.maximum(1, (area / 14 + random.normal(0, 1.2, 60)).round() / 2)
year = random.integers(1900, 2021, 60)
place = random.choice(["Mitte", "Nord", "Süd"], 60)
rent = (
    11 * area + 1.5 * (year - 1960) + 180 * (place == "Mitte") + random.normal(90, 70, 60)
).round(2)
lift = (year - 1965) / 20 + (place == "Mitte") + random.logistic(size=60) > 0
gaps = {4: (1, ""), 17: (4, ""), 33: (6, "#NV")}


def german(value, digits):
    return f"{value:,.{digits}f}".translate(str.maketrans(",.", ".,"))


lines = [
    "Wohnungen, Stand März;;;;;;",
    ";;;;;;",
    "Objekt-ID;Fläche m²;=Zimmer;Baujahr;Lage;Aufzug;Miete",
]
for i in range(60):
    cells = [str(7001 + 3 * i), german(area[i], 1), german(rooms[i], 1), str(year[i]), place[i]]
    cells += ["ja" if lift[i] else "nein", german(rent[i], 2)]
    if i in gaps:
        cells[gaps[i][0]] = gaps[i][1]
    lines.append(";".join(cells))

kept = [i for i in range(60) if i not in gaps]
shared = [area, rooms, year, place == "Nord", place == "Süd"]
n = len(kept)


def fit(estimator, lam, last, y):
    X = np.column_stack([*shared, last])[kept]
    scaler = StandardScaler().fit(X)
    estimator.fit(scaler.transform(X), y[kept])
    weights = estimator.coef_.ravel() / scaler.scale_
    intercept = np.ravel(estimator.intercept_)[0] - weights @ scaler.mean_
    return {"lambda": lam, "weights": [*weights, intercept]}


fits = {
    "Lasso": fit(Lasso(alpha=30 / 2, tol=1e-14, max_iter=10**6), 30, ~lift, rent),
    "Ridge": fit(Ridge(alpha=n * 0.1), 0.1, ~lift, rent),
    "Logistic": fit(
        LogisticRegression(C=1 / (2 * n * 0.02), solver="newton-cg", tol=1e-8), 0.02, rent, lift
    ),
    "Hinge": fit(SVC(kernel="linear", C=1 / (2 * n * 0.05), tol=1e-12), 0.05, rent, lift),
}
Path(__file__).with_suffix(".csv").write_text("\n".join(lines) + "\n", encoding="utf-8")
Path(__file__).with_suffix(".json").write_text(json.dumps(fits) + "\n")
