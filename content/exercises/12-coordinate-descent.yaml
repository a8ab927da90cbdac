version: 1
exercises:
  - id: one-sweep
    kind: predict
    title: One sweep
    let:
      a: { from: 2, to: 3 }
      b: { pick: [-2, 2] }
      c: { from: 3, to: 4 }
      u: { pick: [-3, -2, 2, 3] }
      v: { pick: [-3, -2.5, 2.5, 3] }
      corner: '[-b * v / a, v]'
    where: ['abs(u - corner[0]) > 1']
    prompt: >
      Coordinate descent starts from ${{ [u, v] }}$ on $f = \tfrac12\big({{ a }}x_1^2 + {{ c }}x_2^2\big) {{ b | signed }}\,x_1 x_2$.
      Place the point that it reaches after one whole sweep, $x_1$ and then $x_2$.
    figure:
      spec:
        problem: { formula: '({{ a }} x1^2 + {{ c }} x2^2)/2 + {{ b }} x1 x2' }
        start: [=u, =v]
        method: { name: coordinate-descent }
        stop: { tolerance: 1e-2 }
      views: [{ view: contours, x: [-4, 4], y: [-3.5, 3.5], height: 340 }]
    mistakes:
      - { answer: corner, feedback: That is halfway through the sweep. Now minimize over $x_2$. }
      - answer: '[-b * v / a, -b * u / c]'
        feedback: The second update uses the *new* value of $x_1$.
    hints:
      - Each move ends where its line just touches a contour.
      - Set $\partial f / \partial x_1$ to zero, and solve for $x_1$. Then do the same for $x_2$.
    solution: >
      The first update solves ${{ a }}x_1 {{ b | signed }}\,x_2 = 0$ and reaches ${{ corner }}$. The second solves
      ${{ c }}x_2 {{ b | signed }}\,x_1 = 0$ with that $x_1$, and reaches ${{ figure.iterates[1].x }}$. Each later sweep
      multiplies the point by {{ b^2 / (a * c) }}.

  - id: slip-past-the-crease
    kind: tune
    title: A start that does not stick
    let:
      p: { from: -1, to: 1, step: 0.5 }
      k: { from: 2, to: 3 }
    prompt: >
      The minimum of $f = \tfrac12\|x - x^*\|^2 + {{ k }}\,|x_1 - x_2|$ is 0, at $x^* = {{ [p, p] }}$. From almost every start,
      coordinate descent sticks on the crease. Find a start at least 2 away from $x^*$ from which it ends with $f < 0.01$.
    figure:
      spec:
        problem: { formula: '((x1 - {{ p }})^2 + (x2 - {{ p }})^2)/2 + {{ k }} abs(x1 - x2)' }
        start: [-1.5, =p + 1.5]
        method: { name: coordinate-descent }
        stop: { minStep: 1e-6 }
      views: [{ view: contours, x: [-4, 4], y: [-3, 3], height: 320 }]
    answer: { start: '[p - 2.5, p]' }
    labels: { start: Start }
    goal: tuned.f < 0.01 and norm(tuned.start - p) >= 2
    mistakes:
      - { when: norm(tuned.start - p) < 2, feedback: That start is too close to the minimizer. }
      - when: tuned.f >= 0.01
        feedback: It sticks at ${{ tuned.x }}$, where $f = {{ tuned.f }}$.
    hints:
      - Which coordinate of the start decides where the run meets the crease?
    solution: >
      The first update forgets the old $x_1$, and once the run is on the crease no coordinate can help any more. So $x_2$
      must be right from the outset: any start with $x_2 = {{ p }}$ will do, and only those very near that line.

  - id: safe-kinks
    kind: choice
    title: Which kinks are safe?
    prompt: >
      Each of these is added to a smooth convex function. For which can you be sure that a point that no single coordinate
      can improve is a minimizer?
    options:
      - text: $|w_1| + 3\,|w_2 - 1|$
        right: true
        feedback: is a sum with one convex term for each variable.
      - text: $\max(0, w_1) + (w_1 - w_2)^2$
        right: true
        feedback: ties the variables together only in its smooth part, which does no harm.
      - text: $|w_1 - w_2|$
        feedback: has a crease that runs across the axes.
      - text: $\max(|w_1|, |w_2|)$
        feedback: has creases on both diagonals. At $(1, 1)$, lowering either variable alone gains nothing.
      - text: $\max(0,\ 1 - w_1 - 2w_2)$
        feedback: is a hinge loss, whose crease involves both weights.
    hints:
      - Draw the set of points where each one has a kink. Is it parallel to an axis?
    solution: >
      The kinked part must be separable, a sum of convex functions of one variable each. Only the smooth part may tie the
      variables together.

  - id: one-lasso-weight
    kind: number
    title: One weight of the lasso
    let:
      column: { pick: [[-2, -1, 1, 2], [-3, -1, 1, 3], [-2, 0, 0, 2]] }
      response: { pick: [[-3, 0, 1, 4], [5, 2, 0, -3], [-4, -1, 2, 3], [4, 1, 1, -4]] }
      penalty: { from: 2, to: 5 }
      a: dot(column, column) / 2
      c: dot(column, response) / 2
    where: [abs(c) > penalty + 1]
    prompt: >
      Four cases have the one column $x = {{ column }}$, whose mean is zero, and the responses $y = {{ response }}$. What
      slope does the lasso give the line when $\lambda = {{ penalty }}$?
    figure:
      spec:
        problem:
          model: lasso
          X: [['=column[0]'], ['=column[1]'], ['=column[2]'], ['=column[3]']]
          y: =response
          lambda: =penalty
        method: { name: coordinate-descent }
      views: [{ view: fit, x: [-3.5, 3.5], y: [-6, 6], height: 250 }]
    after: 0
    label: $w =$
    answer: figure.weights[0]
    mistakes:
      - { answer: c / a, feedback: That is least squares. The penalty moves it toward zero. }
      - answer: sign(c) * max(abs(c / a) - penalty, 0)
        feedback: The threshold is $\lambda / a$, not $\lambda$.
      - answer: sign(c) * (abs(c) - penalty)
        feedback: That is $\operatorname{soft}(c, \lambda)$. Divide it by the curvature $a$.
      - answer: sign(c) * (abs(c) + penalty) / a
        feedback: The threshold moves the weight *toward* zero, whichever its sign.
      - answer: sign(c) * max(abs(c) - 2 * penalty, 0) / a
        feedback: Both $a$ and $c$ have the factor $2/n$, not $1/n$.
    hints:
      - The column is centred, so the intercept drops out of $c$. Work out $a = \frac2n \sum x_i^2$ and $c = \frac2n \sum x_i y_i$.
    solution: >
      Here $a = {{ a }}$ and $c = {{ c }}$. The pull is stronger than $\lambda$, so
      $w = \operatorname{soft}({{ c / a }},\ {{ penalty / a }}) = {{ figure.weights[0] }}$.

  - id: width-of-the-chatter
    kind: number
    title: The width of the chatter
    let:
      penalty: { from: 20, to: 100, step: 10 }
      t: { pick: [0.1, 0.2, 0.25] }
      late:
        {
          run:
            {
              problem: =figure.problem,
              start: [1],
              method: =figure.method,
              stop: { maxIterations: 200 },
            },
        }
      hop: abs(late.iterates[-1].x[0] - late.iterates[-2].x[0])
    prompt: >
      The subgradient method runs on $(1 - w)^2 + {{ penalty }}\,|w|$ with the fixed step $t = {{ t }}$. The figure shows its
      first steps. In the end it hops between a positive and a negative value. How far apart are they?
    figure:
      spec:
        problem: { model: lasso, X: [[1]], y: [1], lambda: =penalty, intercept: false }
        start: [1]
        method: { name: subgradient, step: { name: fixed, size: =t } }
        stop: { maxIterations: 30 }
      views:
        - { view: series, event: iterate, y: { field: x.0, label: The weight $w$ }, height: 240 }
    after: 2
    label: Distance
    answer: hop
    mistakes:
      - answer: t * penalty
        feedback: That is the penalty's share of a hop. The loss pushes toward the other side too.
      - { answer: hop / 2, feedback: That is the distance from their midpoint to either. }
    hints:
      - Call the two values $p > 0$ and $q < 0$. Write down the step from $p$ to $q$, and the step back.
      - Subtract one equation from the other, and solve for $p - q$.
    solution: >
      The steps are $q = p - t(2p - 2 + \lambda)$ and $p = q - t(2q - 2 - \lambda)$. Subtracting gives
      $p - q = t\lambda/(1 - t) = {{ hop }}$. Coordinate descent would have written down $w = 0$ at once.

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
