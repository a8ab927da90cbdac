version: 1
exercises:
  - id: write-the-slice
    kind: formula
    title: Write down the slice
    let:
      gamma: { from: 2, to: 6 }
      u: { from: 2, to: 5 }
    prompt: >
      On $f(x) = \tfrac12(x_1^2 + {{ gamma }}x_2^2)$, gradient descent stands at $x = {{ [u, 1] }}$. Write the slice
      $\varphi(t) = f(x + td)$ along its direction $d = -\nabla f(x)$.
    label: $\varphi(t) =$
    variables: { t: [0, 1] }
    answer: ((u - u * t)^2 + gamma * (1 - gamma * t)^2) / 2
    mistakes:
      - answer: ((u + u * t)^2 + gamma * (1 + gamma * t)^2) / 2
        feedback: That slice climbs from $t = 0$. The direction is *minus* the gradient.
      - answer: ((u - u * t)^2 + gamma * (1 - t)^2) / 2
        feedback: That is the line toward the minimum. The gradient's second entry is ${{ gamma }}x_2$.
      - answer: (u - u * t)^2 + gamma * (1 - gamma * t)^2
        feedback: The factor $\tfrac12$ is missing.
      - answer: (u^2 + gamma) / 2 - (u^2 + gamma^2) * t
        feedback: That is the tangent at $t = 0$. The slice itself is a parabola.
    hints:
      - Find the gradient at $x$, and write both coordinates of $x + td$ in terms of $t$.
    solution: >
      The gradient is ${{ [u, gamma] }}$, so $x + td = ({{ u }} - {{ u }}t,\ 1 - {{ gamma }}t)$. Put that into $f$. As a
      check, the slope at $t = 0$ is $-\|\nabla f\|^2 = {{ -u^2 - gamma^2 }}$.

  - id: exact-by-eye
    kind: predict
    title: Exact search by eye
    let:
      gamma: { from: 4, to: 7 }
      angle: { from: -25, to: 25, step: 5 }
      v: { from: -3, to: 3, step: 0.5 }
      stride: figure.iterates[2].x - figure.iterates[1].x
    where:
      [norm(stride) > 2, 'norm(figure.iterates[2].x) > 1.6', 'abs(figure.iterates[1].x[1]) < 3.4']
    prompt: >
      Gradient descent with exact line search has taken one step. Place the next iterate. The contours tell you all that
      you need.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma, angle: =angle }
        start: [-8, =v]
        method: { name: gradient-descent, step: { name: exact } }
        stop: { tolerance: 1e-3 }
      views: [{ view: contours, x: [-9, 2], y: [-3.6, 3.6], height: 380 }]
    after: 1
    tolerance: 0.5
    mistakes:
      - answer: [0, 0]
        feedback: The search is exact only along its line, and that line misses the minimum.
    hints:
      - After an exact search, the new gradient is perpendicular to the old direction.
      - Follow the new line for as long as it crosses to lower contours. Stop where it only grazes one.
    solution: >
      The path turns through a right angle, since the last search ended where the slope along it was zero. The new search
      ends where its line is tangent to a contour, a distance of {{ norm(stride) | 2 }} further on.

  - id: backtrack-by-hand
    kind: number
    title: Backtrack by hand
    let:
      a: { from: 3, to: 12 }
      c1: { pick: [0.2, 0.3, 0.4] }
      trials: part(figure.events.trial, 0, sum(figure.events.trial.iteration == 1))
      taken: first(trials.accepted)
      lower: first(trials.f < a / 2)
    where:
      [
        lower < taken,
        'abs(trials[taken].step * a - 2 + 2 * c1) > 0.01',
        'abs(trials[lower].step * a - 2 + 2 * c1) > 0.01',
      ]
    prompt: >
      Gradient descent on $f(x) = {{ a / 2 }}x^2$ starts at $x = 1$. Backtracking tries $t = 1$ and halves it,
      with $c_1 = {{ c1 }}$. Which step does it accept?
    figure:
      spec:
        problem: { formula: '{{ a }} x^2 / 2' }
        start: [1]
        method:
          { name: gradient-descent, step: { name: backtracking, initial: 1, c1: =c1, shrink: 0.5 } }
      views: [{ view: graph, x: [-2, 2], height: 240 }]
    after: 0
    reveal: { views.0: { view: slice, height: 280 }, at: =taken + 2 }
    label: $t =$
    answer: trials[taken].step
    mistakes:
      - answer: trials[lower].step
        feedback: That step lowers $f$, but by less than the share $c_1$ of what the tangent promises.
      - answer: 1 / a
        feedback: That is the exact minimizer of the slice. Backtracking only ever tries $1, \tfrac12, \tfrac14, \ldots$
      - answer: trials[taken].step / 2
        feedback: That one would pass, but so did the one before it, and the search stops at its first success.
    hints:
      - The direction is $d = -{{ a }}$, so a trial lands on $1 - {{ a }}t$.
      - The condition is ${{ a / 2 }}(1 - {{ a }}t)^2 \le {{ a / 2 }} - {{ c1 }} \cdot {{ a^2 }}\,t$.
    solution: >
      On a parabola of curvature $L$, the Armijo condition comes down to $t \le 2(1 - c_1)/L$, which here is
      ${{ 2 * (1 - c1) / a }}$. The search rejects ${{ part(trials.step, 0, taken) }}$ and takes the next.

  - id: a-wolfe-step
    kind: predict
    what: step
    title: Neither too long nor too short
    let:
      u: { from: -2.2, to: -1.6, step: 0.1 }
      v: { from: 0.8, to: 1, step: 0.05 }
      c2: { pick: [0.2, 0.25, 0.3] }
      slope: figure.events.direction[0].slope
    prompt: >
      Pick a step that meets both strong Wolfe conditions, with $c_1 = 0.15$ and $c_2 = {{ c2 }}$. At the start the slice
      has the slope $\varphi'(0) = {{ slope | 3 }}$.
    figure:
      spec:
        problem: { builtin: log-sum-exp }
        start: [=u, =v]
        method:
          { name: gradient-descent, step: { name: more-thuente, initial: 0.15, c1: 0.15, c2: =c2 } }
        stop: { tolerance: 1e-3 }
      views: [{ view: contours, x: [-2.6, 0.4], y: [-1.2, 1.2], width: 0.42, height: 310 }]
    reach: 2.2
    hints:
      - The first condition keeps the point under the Armijo line.
      - The second asks for $|\varphi'(t)| \le {{ c2 }} \times {{ -slope | 3 }}$. The slope is written above the plot.
    solution: >
      The slope must have flattened to at most ${{ -c2 * slope | 3 }}$ in size, which rules out short steps and those that
      climb far up the other side. The point must also be under the Armijo line. The steps that pass are now shaded.

  - id: greedy-armijo
    kind: choice
    title: Asking for too much
    let:
      c1: { pick: [0.6, 0.7, 0.8] }
    prompt: >
      The slice is a parabola with its lowest point at $t = 1$, as it is for Newton's method near a minimum. What does
      backtracking from $t = 1$ do, if its Armijo constant is $c_1 = {{ c1 }}$?
    options:
      - { text: It rejects $t = 1$ and settles for a shorter step., right: true }
      - text: It accepts $t = 1$, since no step is better.
        feedback: The test does not compare steps. It compares the gain with what the tangent promised.
      - text: It shrinks for ever, since no step can pass.
        feedback: For any $c_1 < 1$ the slice begins below the Armijo line, so a short enough step passes.
      - text: It accepts a step longer than 1.
        feedback: Backtracking only ever shortens its first trial.
    hints:
      - Take $\varphi(t) = (t - 1)^2$. What gain does the tangent at 0 promise for $t = 1$, and what is the real gain?
    solution: >
      At the bottom of a parabola the gain is exactly half of the tangent's promise, and the test asks for the share
      ${{ c1 }}$. Only $t \le 2(1 - c_1) = {{ 2 - 2 * c1 }}$ passes. That is why $c_1$ is kept below $\tfrac12$.

  - id: write-backtracking
    kind: code
    title: Write backtracking
    let:
      gamma: { from: 6.3, to: 12.3 }
      u: { from: -9.1, to: -6.1, step: 0.5 }
      v: { from: 1.6, to: 3, step: 0.2 }
      c1: { pick: [0.35, 0.4, 0.45] }
      beta: { pick: [0.6, 0.7, 0.8] }
    prompt: >
      Write the search that gradient descent calls in each iteration. It tries the steps $1, \beta, \beta^2, \dots$ and returns
      the first that meets Armijo's condition, $$f(x + td) \le f(x) + c_1 t\, \nabla f(x)^\top d.$$ In the last case $f$
      is undefined in places, where its value is `NaN`, and such a trial must fail.
    starter: |
      // x and d are arrays. slope is ∇f(x)ᵀd.
      function backtrack(f, x, d, slope, c1, beta) {
        const phi = (t) => f(add(x, scale(t, d)));
        let t = 1;
        // Shrink t until phi(t) is low enough.

        return t;
      }
    answer: |
      function backtrack(f, x, d, slope, c1, beta) {
        const phi = (t) => f(add(x, scale(t, d)));
        const f0 = f(x);
        let t = 1;
        while (!(phi(t) <= f0 + c1 * t * slope)) t *= beta;
        return t;
      }
    returns: number
    loop: |
      const { c1, shrink } = spec.method.step;
      let x = spec.start;
      while (true) {
        const g = gradient(x);
        const d = scale(-1, g);
        const t = backtrack(f, x, d, dot(g, d), c1, shrink);
        x = add(x, scale(t, d));
        yield x;
      }
    cases:
      - label: Bowl
        spec:
          problem: { builtin: quadratic, gamma: =gamma }
          start: [=u, =v]
          method: { name: gradient-descent, step: { name: backtracking, c1: =c1, shrink: =beta } }
          stop: { maxIterations: 8 }
      - label: Gentle bowl
        spec:
          problem: { formula: '0.2 x^2 + 1.3 y^2' }
          start: [=u, =v]
          method: { name: gradient-descent, step: { name: backtracking, c1: 0.3, shrink: 0.5 } }
          stop: { maxIterations: 6 }
      - label: Logarithms
        spec:
          problem: { formula: '3x + 2y - log(x) - log(y)' }
          start: [=v - 0.5, =v]
          method: { name: gradient-descent, step: { name: backtracking, c1: 0.1, shrink: =beta } }
          stop: { maxIterations: 5 }
    mistakes:
      - replace: ' + c1 * t * slope'
        with: ''
        feedback: You accept any step that lowers $f$. Armijo asks for a share $c_1$ of what the slope promises.
      - replace: '+ c1'
        with: '- c1'
        feedback: The slope is negative already. Subtracting it tilts the line upward, and lets $f$ rise.
      - replace: c1 * t * slope
        with: c1 * slope
        feedback: A shorter step promises less, so the bound must have a factor $t$.
      - replace: t *= beta
        with: t /= 2
        feedback: You halve the step. The factor is `beta`, which is not always ½.
      - replace: while
        with: if
        feedback: You shrink the step only once. Test the shorter step too, and go on until one passes.
      - replace: let t = 1
        with: let t = beta
        feedback: The full step $t = 1$ never gets its chance. Test before you shrink.
      - replace: '!(phi(t) <= f0 + c1 * t * slope)'
        with: phi(t) > f0 + c1 * t * slope
        feedback: >
          Nearly there. Every comparison with `NaN` is false, so "shrink while $f$ is too high" accepts a point where $f$
          is undefined. Shrink while it is *not* low enough.
    hints:
      - A `while` loop does it. The bound changes with $t$, so it belongs inside the loop's test.
      - '`a > b` and `!(a <= b)` differ when `a` is `NaN`.'
    solution: >
      The loop ends because the slope is negative and $c_1 < 1$, so every short enough step passes. Negating the test
      for success makes an undefined value count as a failure.
