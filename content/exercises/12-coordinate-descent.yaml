version: 1
exercises:
  - id: write-soft-threshold
    kind: code
    title: Write the soft threshold
    let:
      draw: { from: 1, to: 9999 }
      two:
        {
          data:
            {
              generate:
                {
                  rows: 40,
                  columns: 2,
                  correlation: 0.7,
                  weights: [3, -2],
                  noise: 0.5,
                  seed: =draw,
                },
            },
        }
      six:
        {
          data:
            {
              generate:
                {
                  rows: 40,
                  columns: 6,
                  weights: [2, -2, 0.2, -0.2, 0.1, -0.1],
                  noise: 0.2,
                  seed: =draw,
                },
            },
        }
    prompt: >
      Coordinate descent for the lasso needs one thing from you: the number $w$ that minimizes
      $\tfrac12 (w - t)^2 + s|w|$, for any $t$ and any $s \ge 0$. A step here is the update of one weight.
    starter: |
      function soft(t, s) {
        // This ignores the penalty.
        return t;
      }
    answer: |
      function soft(t, s) {
        return Math.sign(t) * Math.max(Math.abs(t) - s, 0);
      }
    returns: number
    by: coordinate
    loop: |
      const { X, y, lambda } = spec.problem;
      const w = spec.start;
      const n = y.length;
      while (true) {
        for (const [j, column] of transpose(X).entries()) {
          const r = subtract(y, multiply(X, w));
          const a = (2 / n) * dot(column, column);
          const c = (2 / n) * dot(column, r) + a * w[j];
          w[j] = soft(c / a, lambda / a);
          yield w;
        }
      }
    cases:
      - label: Light penalty
        spec:
          problem: { model: lasso, X: =two.X, y: =two.y, lambda: 0.4, intercept: false }
          start: [-1, 2]
          method: { name: coordinate-descent }
          stop: { maxIterations: 5 }
      - label: Heavy penalty
        spec:
          problem: { model: lasso, X: =two.X, y: =two.y, lambda: 2, intercept: false }
          start: [-1, 2]
          method: { name: coordinate-descent }
          stop: { maxIterations: 4 }
      - label: Six weights
        spec:
          problem: { model: lasso, X: =six.X, y: =six.y, lambda: 1.5, intercept: false }
          method: { name: coordinate-descent }
          stop: { maxIterations: 3 }
    mistakes:
      - replace: Math.max(Math.abs(t) - s, 0)
        with: (Math.abs(t) - s)
        feedback: When $|t| < s$ you carry the weight across zero, to the wrong sign. It must stop at zero.
      - replace: 'Math.sign(t) * '
        with: ''
        feedback: The size is right, but a negative $t$ has lost its sign.
      - replace: Math.abs(t)
        with: t
        feedback: Every negative $t$ gives zero. One below $-s$ should move *up* by $s$, and stay negative.
      - replace: Math.max(Math.abs(t) - s, 0)
        with: '(Math.abs(t) > s ? Math.abs(t) : 0)'
        feedback: That is the *hard* threshold. The lasso also shrinks the weights that survive, by $s$.
      - replace: '- s,'
        with: '- s / 2,'
        feedback: You shrink by $s/2$. The ½ in front of the square cancels the 2 from its derivative.
      - replace: '- s,'
        with: ','
        feedback: That is least squares, with no penalty. Move $t$ toward zero by $s$.
    hints:
      - For $w > 0$ the slope is $w - t + s$, and for $w < 0$ it is $w - t - s$. When is either of them zero?
      - There are three cases, $t > s$, $t < -s$ and the strip between them.
    solution: >
      If $t > s$ the slope vanishes at $w = t - s$, and if $t < -s$ at $w = t + s$. In between it jumps from negative to
      positive at the kink, so the minimum is exactly 0.
