# These close the chapter of the same name. Each student draws their own numbers.
version: 1
exercises:
  - id: one-step
    kind: vector
    title: One step by hand
    let:
      gamma: { from: 2, to: 6 }
      t: { pick: [0.1, 0.3] }
    prompt: >
      On $f(x) = \tfrac12 (x_1^2 + {{ gamma }} x_2^2)$, take one step of size {{ t }} from $(-9, 3)$.
      Where does it land?
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma }
        start: [-9, 3]
        method: { name: gradient-descent, step: { name: fixed, size: =t } }
      views: [{ view: contours, x: [-11, 3], y: [-4, 4] }]
    after: 0
    answer: figure.iterates[1].x
    hints:
      - The gradient is $(x_1, {{ gamma }} x_2)$.
    solution: The step multiplies $x_1$ by {{ 1 - t }} and $x_2$ by {{ 1 - gamma * t }}.

  - id: penalty-for-marks
    kind: number
    title: Where every weight is zero
    prompt: Above which $\lambda$ does the lasso use no column of the marks? Read it from the path.
    figure:
      data: { set: marks }
      spec:
        problem: { model: lasso, standardize: true }
        method: { name: lars }
      views: [path]
    label: $\lambda =$
    answer: figure.path.lambdas[0]
    tolerance: 10%
    solution: The first weight leaves zero at $\lambda = {{ figure.path.lambdas[0] }}$.
