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
  - id: logistic-by-hand
    kind: tune
    title: Fit it by hand
    let:
      side: { pick: [1, -1] }
      slope: { from: 0.25, to: 1.25, step: 0.25 }
      level: { pick: [0.05, 0.08, 0.1] }
      across: { value: [-1.5, -0.6, 0.4, 1.3, -1.2, -0.3, 0.7, 1.6] }
      above: { value: [0.9, 0.5, 1.1, 0.6, -0.5, -1.2, -0.6, -0.9] }
      u: side * across
      v: slope * across + above
    prompt: >
      Drag the weights until the boundary has every case on the right side **and** the mean loss is below {{ level }}.
      There is no penalty and no intercept.
    figure:
      spec:
        problem:
          model: logistic
          X:
            - ['=u[0]', '=v[0]']
            - ['=u[1]', '=v[1]']
            - ['=u[2]', '=v[2]']
            - ['=u[3]', '=v[3]']
            - ['=u[4]', '=v[4]']
            - ['=u[5]', '=v[5]']
            - ['=u[6]', '=v[6]']
            - ['=u[7]', '=v[7]']
          y: [1, 1, 1, 1, 0, 0, 0, 0]
          lambda: 0
          intercept: false
        start: [=side, -1]
      views:
        - { view: boundary, x: [-3, 3], y: [-3, 3] }
        - { view: contours, x: [-8, 8], y: [-3, 8] }
    answer: { start: '[-5 * side * slope, 5]' }
    labels: { start: $w =$ }
    then:
      fit: { cases: { x: =answer } }
    goal: fit.errors == 0 and fit.f < level
    mistakes:
      - when: fit.errors > 4
        feedback: Most cases are on the wrong side. The vector $w$ points toward the filled dots.
      - when: fit.errors > 0
        feedback: Not every case is on the right side yet. Turn $w$ about the origin, and the boundary turns with it.
      - when: fit.errors == 0
        feedback: The boundary will do, but the loss is still {{ fit.f | 3 }}. What can you change without moving the boundary?
    hints:
      - The direction of $w$ sets the boundary. Its length sets how sure the model is.
    solution: >
      First turn $w$ until it points from the hollow dots to the filled ones, at right angles to the gap between them.
      Then lengthen it. That multiplies every margin, and since all are positive, every loss falls. You could meet any
      level above 0 in this way, which is why these data have no minimizer.

  - id: logistic-first-step
    kind: predict
    title: The first step from zero
    let:
      a: { from: 1, to: 3 }
      b: { from: 0, to: 2 }
      c: { from: -2, to: -1 }
      d: { from: 1, to: 2 }
      t: { pick: [2, 4] }
      signed: '[a + 1 - c - 1, b + 2 - d + 2]'
    prompt: >
      The cases $({{ a }}, {{ b }})$ and $(1, 2)$ have label 1, and the cases $({{ c }}, {{ d }})$ and $(1, -2)$ have label 0.
      The loss is their mean cross-entropy, with $\lambda = 0.1$ and no intercept. Gradient descent starts at $w = 0$ with
      the step size $t = {{ t }}$. Where does it land?
    figure:
      spec:
        problem:
          {
            model: logistic,
            X: [[=a, =b], [1, 2], [=c, =d], [1, -2]],
            y: [1, 1, 0, 0],
            lambda: 0.1,
            intercept: false,
          }
        start: [0, 0]
        method: { name: gradient-descent, step: { name: fixed, size: =t } }
        stop: { maxIterations: 20 }
      views:
        - { view: boundary, x: [-3, 3.5], y: [-2.6, 2.6] }
        - { view: contours, x: [-1, 3.5], y: [-1, 3] }
    label: $w^+ =$
    tolerance: 0.1
    mistakes:
      - answer: t * signed / 2
        feedback: That is the step for the summed loss. The mean divides the gradient by $n = 4$.
      - answer: t * signed / 4
        feedback: At $w = 0$ each probability is ½, so each case pulls with $|\sigma_i - y_i| = \tfrac12$, not 1.
      - answer: '[t * (a + 1) / 8, t * (b + 2) / 8]'
        feedback: The cases with label 0 pull too. For them $\sigma_i - y_i = +\tfrac12$.
    hints:
      - The gradient is $\frac1n \sum_i (\sigma_i - y_i)\,x_i + 2\lambda w$. What is $\sigma_i$ when $w = 0$?
      - Add the cases with label 1, subtract those with label 0, and multiply by $t/2n$.
    solution: >
      At $w = 0$ the penalty has no slope and every $\sigma_i$ is ½. The cases with label 1 minus those with label 0 make
      ${{ signed }}$, so the gradient is $-\tfrac18$ of that, and $w^+ = {{ figure.iterates[1].x }}$. With classes of equal
      size, the first step always points from the mean of one to the mean of the other.

  - id: logistic-runaway
    kind: formula
    title: Chasing a missing minimum
    let:
      a: { from: 2, to: 5 }
    prompt: >
      One case at $x = {{ a }}$ has label 1, and one at $x = -{{ a }}$ has label 0. With no penalty and no intercept,
      $f(w) = \log(1 + e^{-{{ a }}w})$. Write Newton's step $d = -f'(w)/f''(w)$ as a formula in $w$.
    variables: { w: [-0.5, 1] }
    label: $d =$
    answer: (1 + exp(-a * w)) / a
    mistakes:
      - answer: 1 + exp(-a * w)
        feedback: The chain rule puts a factor of {{ a }} into $f'$, and its square into $f''$.
      - answer: -(1 + exp(-a * w)) / a
        feedback: Check the sign. The loss falls as $w$ grows, so the step is positive.
      - answer: w + (1 + exp(-a * w)) / a
        feedback: That is the next iterate, $w + d$. Give the step alone.
      - answer: 1 / a
        feedback: That is the limit for large $w$. Keep the term that dies away.
    hints:
      - With the margin $m = {{ a }}w$, the loss has slope $-\sigma(-m)$ and curvature $\sigma(m)\,\sigma(-m)$ in $m$.
    solution: >
      $f' = -{{ a }}\,\sigma(-m)$ and $f'' = {{ a^2 }}\,\sigma(m)\,\sigma(-m)$, so
      $d = 1/({{ a }}\,\sigma(m)) = (1 + e^{-{{ a }}w})/{{ a }}$. The step never falls below $1/{{ a }}$, so $w$ grows for
      ever while the gradient fades. And for a negative $w$, a confident mistake, the step is exponentially long.

  - id: logistic-doubt
    kind: number
    title: The price of doubt
    let:
      a: { from: 1.5, to: 3, step: 0.5 }
      chance: { pick: [0.8, 0.9, 0.95] }
      w: log(chance / (1 - chance)) / a
      lambda: a * (1 - chance) / (2 * w)
    prompt: >
      A case at $x = {{ a }}$ has label 1 and a case at $x = -{{ a }}$ has label 0, so with no intercept
      $f(w) = \log(1 + e^{-{{ a }}w}) + \lambda w^2$. Without a penalty the model would grow ever more certain. Which
      $\lambda$ makes the minimizer give the first case the probability {{ chance }}, as in the figure?
    figure:
      spec:
        problem: { model: logistic, X: [[=a], [=-a]], y: [1, 0], lambda: 0, intercept: false }
        start: [=w]
      views:
        [
          {
            view: fit,
            x: [-4, 4],
            y: [-0.08, 1.08],
            width: 1,
            height: 240,
            title: Labels and probabilities,
          },
        ]
    label: $\lambda =$
    answer: lambda
    mistakes:
      - answer: 2 * lambda
        feedback: The slope of $\lambda w^2$ is $2\lambda w$.
      - answer: w
        feedback: That is the weight. Now find the $\lambda$ at which $f'$ is zero there.
      - answer: lambda * chance / (1 - chance)
        feedback: A case pulls as hard as its probability is *wrong*, which is $1 - \sigma$.
    hints:
      - The score ${{ a }}w$ is the log of the odds. That gives $w$.
      - At the minimizer the pull of the loss, ${{ a }}\,(1 - \sigma)$, equals that of the penalty.
    solution: >
      The odds are {{ chance / (1 - chance) }}, so $w = \log({{ chance / (1 - chance) }})/{{ a }} = {{ w }}$. Setting
      $f'(w) = -{{ a }}\,(1 - {{ chance }}) + 2\lambda w$ to zero gives $\lambda = {{ lambda }}$.

  - id: logistic-study
    kind: choice
    title: What the study shows
    prompt: >
      On the standardized breast-cancer data, with the summed loss, you lower $\lambda$ from 1 to 0.01. What happens?
    options:
      - text: The least curvature at the minimum falls, and the condition number rises.
        right: true
        feedback: The penalty was most of the curvature in the flattest directions.
      - text: Gradient descent slows by a larger factor than L-BFGS does.
        right: true
        feedback: Its iterations follow $\kappa$, and those of L-BFGS something nearer $\sqrt\kappa$.
      - text: The minimizer moves farther from the origin.
        right: true
        feedback: The data are separable, so only the penalty holds the weights back.
      - text: Newton's method needs about ten times as many iterations.
        feedback: Newton's method does not see the condition number. It needs only a couple more steps, to travel farther.
      - text: The three methods converge to different local minima.
        feedback: The objective is strictly convex for every $\lambda > 0$, so there is one minimum.
      - text: Each iteration of gradient descent reads fewer cases.
        feedback: A gradient takes one pass over all the cases, whatever $\lambda$ is.
    hints:
      - The Hessian is $X^\top DX + 2\lambda I$. Which of its eigenvalues notice a small $\lambda$?
    solution: >
      A weaker penalty lets the weights grow and takes curvature from the flattest directions, so $\kappa$ rises. Gradient
      descent pays in proportion, L-BFGS much less, and Newton's method hardly at all. The problem stays convex, and a
      pass costs what it did.
