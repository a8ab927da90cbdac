version: 1
exercises:
  - id: write-logistic-gradient
    kind: code
    title: Write the logistic gradient
    let:
      draw: { from: 1, to: 9999 }
      lambda: { pick: [0.02, 0.03, 0.05] }
      two:
        {
          data:
            {
              generate:
                {
                  rows: 30,
                  columns: 2,
                  correlation: 0.5,
                  weights: [2, -1],
                  noise: 1,
                  classes: true,
                  seed: =draw,
                },
            },
        }
      four: { data: { generate: { rows: 20, columns: 4, noise: 1, classes: true, seed: =draw } } }
    prompt: >
      Return the gradient of the mean cross-entropy plus $\lambda \|w\|^2$. The labels are 0 and 1, and there is no
      intercept. The last case starts so far out that some scores $z_i = w^\top x_i$ are in the thousands.
    starter: |
      // X has a row for each case. y and w are arrays.
      function logisticGradient(X, y, w, lambda) {
        const z = multiply(X, w);
        // This is the penalty's part. Add that of the loss.
        return scale(2 * lambda, w);
      }
    answer: |
      function logisticGradient(X, y, w, lambda) {
        const sigmoid = (z) => 1 / (1 + Math.exp(-z));
        const errors = subtract(multiply(X, w).map(sigmoid), y);
        const pull = multiply(transpose(X), errors);
        return add(scale(1 / y.length, pull), scale(2 * lambda, w));
      }
    returns: vector
    loop: |
      const { X, y, lambda } = spec.problem;
      const t = spec.method.step.size;
      let w = spec.start;
      while (true) {
        const g = logisticGradient(X, y, w, lambda);
        w = subtract(w, scale(t, g));
        yield w;
      }
    cases:
      - label: Two features
        spec:
          problem: { model: logistic, X: =two.X, y: =two.y, lambda: =lambda, intercept: false }
          start: [-2, -2]
          method: { name: gradient-descent, step: { name: fixed, size: 2 } }
          stop: { maxIterations: 10 }
      - label: Four features
        spec:
          problem: { model: logistic, X: =four.X, y: =four.y, lambda: 0.1, intercept: false }
          method: { name: gradient-descent, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 6 }
      - label: Far away
        spec:
          problem: { model: logistic, X: =two.X, y: =two.y, lambda: =lambda, intercept: false }
          start: [1500, 1000]
          method: { name: gradient-descent, step: { name: fixed, size: 4 } }
          stop: { maxIterations: 4 }
    mistakes:
      - replace: 1 / y.length
        with: '1'
        feedback: You add up the cases' pulls. The loss is their *mean*, so divide by $n$.
      - replace: 1 / y.length
        with: -1 / y.length
        feedback: The loss's part has the wrong sign. A case's slope is $\sigma_i - y_i$.
      - replace: 1 / y.length
        with: '0'
        feedback: That is the penalty's gradient alone. Each case adds $(\sigma_i - y_i)\, x_i / n$.
      - replace: 2 * lambda
        with: lambda
        feedback: The penalty has no ½ in front, so its gradient is $2\lambda w$.
      - replace: 2 * lambda
        with: '0'
        feedback: The penalty's gradient $2\lambda w$ is missing.
      - replace: Math.exp(-z)
        with: Math.exp(z)
        feedback: Your sigmoid falls where it should rise. It is $1/(1 + e^{-z})$.
      - replace: .map(sigmoid)
        with: ''
        feedback: The error compares the label with the *probability* $\sigma(z_i)$, not with the score $z_i$.
      - replace: 1 / (1 + Math.exp(-z))
        with: Math.exp(z) / (1 + Math.exp(z))
        feedback: >
          Right on paper. But $e^z$ overflows beyond $z = 710$, and $\infty/\infty$ is `NaN`. In $1/(1 + e^{-z})$ an
          overflow gives 0, as it should.
    hints:
      - $\nabla f = \tfrac1n X^\top(\sigma - y) + 2\lambda w$, where $\sigma_i = 1/(1 + e^{-z_i})$.
      - '`z.map((score) => …)` applies a function to every entry.'
    solution: >
      One product with $X$ gives the scores, and one with $X^\top$ gathers the errors $\sigma_i - y_i$. So the gradient
      costs $O(np)$, hardly more than the value.
