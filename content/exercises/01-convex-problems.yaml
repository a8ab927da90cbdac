version: 1
exercises:
  - id: spot-the-convex
    kind: choice
    title: Spot the convex functions
    let:
      a: { from: 2, to: 5 }
      b: { from: 1, to: 4 }
    prompt: Which of these are convex on the whole line?
    options:
      - { text: '$\max(e^x,\ {{ a }} - x)$', right: true }
      - { text: '$|{{ a }}x - {{ b }}| + x^4$', right: true }
      - text: $\min\big(x^2,\ (x - {{ a }})^2\big)$
        feedback: is 0 at both $0$ and ${{ a }}$, and higher between them. A maximum keeps convexity, but a minimum does not.
      - text: $\sqrt{|x - {{ b }}|}$
        feedback: has a single minimum, but on each side of it the graph bends downward, above its chords.
      - text: $(x^2 - {{ b }})^2$
        feedback: is the square of a convex function that changes sign. Its second derivative at 0 is ${{ -4 * b }}$.
    hints:
      - Sums and maxima of convex functions are convex, and so is a convex function of an affine one.
      - To rule one out, find a single chord that passes under its graph.
    solution: >
      Both $e^x$ and the line ${{ a }} - x$ are convex, so their maximum is. So is $|{{ a }}x - {{ b }}|$, a convex
      function of an affine one, and adding $x^4$ keeps it so. Each of the other three has a stretch where it bends
      downward.

  - id: betraying-chord
    kind: tune
    title: One chord is proof enough
    let:
      c: { pick: [-1.6, -1.3, -1, 1, 1.3, 1.6] }
    prompt: >
      This function has a single minimum, and still it is not convex. Prove it: move the ends $x$ and $y$ of the chord
      until $f\big(\tfrac{x + y}2\big) > \tfrac12 f(x) + \tfrac12 f(y)$.
    figure:
      spec:
        problem: { formula: '0.5x^2 + 0.4 exp(-3(x - {{ c }})^2)' }
        start: [0]
      views:
        - {
            view: graph,
            x: [-3, 3],
            y: [-0.4, 4.8],
            height: 300,
            layers: [{ layer: chord, from: -2.6, to: 2.4 }],
          }
    answer: { views.0.layers.0.from: c - 0.4, views.0.layers.0.to: c + 0.4 }
    labels: { views.0.layers.0.from: $x =$, views.0.layers.0.to: $y =$ }
    then:
      left: { evaluate: { x: ['=answer[0]'] } }
      right: { evaluate: { x: ['=answer[1]'] } }
      middle: { evaluate: { x: [=mean(answer)] } }
    goal: middle.f > (left.f + right.f) / 2 + 1e-9
    mistakes:
      - when: middle.f <= (left.f + right.f) / 2 + 1e-9
        feedback: >
          Halfway along, the graph is at {{ middle.f }} and the chord at {{ (left.f + right.f) / 2 }}. The graph must be
          the higher of the two.
    hints:
      - Look for a stretch where the slope falls as you move to the right, and keep the chord short.
    solution: >
      Around ${{ c }}$ the graph bends downward, so a short chord across that shoulder passes under it. Convexity is a
      claim about *every* chord, and one exception refutes it. Having one minimum is a weaker property.

  - id: where-it-settles
    kind: predict
    title: Local is not global
    let:
      tilt: { pick: [-0.25, -0.2, 0.2, 0.25] }
      x0: { pick: [-3.4, -3.2, -1.65, 1.65, 3.2, 3.4] }
    where: [tilt * x0 > 0]
    prompt: >
      A walker starts at the dot on the graph and takes many tiny steps, always downhill. Where does it come to rest?
    figure:
      spec:
        problem: { formula: '0.06x^2 + {{ tilt }} x - 0.8 cos(2.6x)' }
        start: [=x0]
        method: { name: gradient-descent, step: { name: fixed, size: 0.04 } }
        stop: { tolerance: 1e-4 }
      views: [{ view: graph, x: [-5.6, 5.6], y: [-2, 3.6], height: 290 }]
    answer: figure.x
    label: $x =$
    mistakes:
      - when: answer * x0 < 0.5
        feedback: To get there, the walker would have to climb a ridge.
    hints:
      - The walker feels only the slope under its feet. Which way does the graph fall at the dot?
    solution: >
      It slides into the hollow in which it began, and stops at ${{ figure.x[0] | 3 }}$, where the slope is zero. Nothing
      there tells it of the deeper hollows. On a convex function there would be no ridge to hide them.

  - id: most-coupling
    kind: number
    title: From bowl to saddle
    let:
      a: { from: 2, to: 6 }
      c: { from: 2, to: 7 }
    where: [a != c]
    prompt: What is the largest $b$ for which $f(x) = {{ a }}x_1^2 + b\,x_1 x_2 + {{ c }}x_2^2$ is convex?
    label: $b =$
    answer: 2 sqrt(a * c)
    mistakes:
      - answer: sqrt(a * c)
        feedback: The Hessian's diagonal holds twice the coefficients of the squares, but off it stands $b$ itself.
      - answer: 4 * a * c
        feedback: That is the limit on $b^2$.
    hints:
      - A quadratic is convex when its Hessian is positive semidefinite.
      - For a $2 \times 2$ matrix with a positive diagonal, that means a determinant of at least 0.
    solution: >
      The Hessian is $\begin{pmatrix} {{ 2 * a }} & b \\ b & {{ 2 * c }} \end{pmatrix}$, with determinant
      ${{ 4 * a * c }} - b^2$. At $b = \sqrt{ {{ 4 * a * c }} }$ the bowl has flattened to a trough, and beyond that it is
      a saddle.

  - id: ridge-by-hand
    kind: number
    title: Ridge by hand
    let:
      x: [-2, -1, 1, 2]
      p: { from: -4, to: -2 }
      q: { from: -2, to: 1 }
      r: { from: 0, to: 2 }
      y: [p, q, r, -p - q - r]
      penalty: { pick: [0.5, 1.5, 2, 2.5] }
      xy: dot(x, y)
    where: [xy > 8, 'y[3] <= 4']
    prompt: >
      Four cases have $x = {{ x }}$ and $y = {{ y }}$, both centred already. Which slope minimizes
      $\frac1n \sum_i (y_i - w x_i)^2 + \lambda w^2$ with $\lambda = {{ penalty }}$?
    figure:
      spec:
        problem: { model: ridge, X: [[-2], [-1], [1], [2]], y: =y, lambda: =penalty }
        method: { name: closed-form }
      views: [{ view: fit, x: [-3, 3], y: [-5, 5], height: 260 }]
    after: 0
    label: $w =$
    answer: figure.weights[0]
    mistakes:
      - answer: xy / (10 + penalty)
        feedback: The $n$ has been lost. Clearing the $1/n$ from the loss multiplies the penalty by $n$.
      - answer: xy / 10
        feedback: That is the least-squares slope. The penalty pulls it toward zero.
    hints:
      - With one feature, the normal equations are the single equation $(\sum x_i^2 + n\lambda)\,w = \sum x_i y_i$.
    solution: >
      Here $\sum x_i y_i = {{ xy }}$, $\sum x_i^2 = 10$ and $n\lambda = {{ 4 * penalty }}$, so
      $w = {{ xy }} / {{ 10 + 4 * penalty }}$. Without the penalty it would be ${{ xy / 10 }}$.
