version: 1
exercises:
  - id: which-way-down
    kind: choice
    title: Which way is down?
    let:
      a: { from: 2, to: 5 }
      b: { from: 1, to: 4 }
      x: [1, -1]
      here: { evaluate: { x: =x } }
      g: here.gradient
    where: [a != b]
    prompt: >
      At the marked point the gradient is $\nabla f = {{ g }}$. Which of these are descent directions?
    figure:
      spec:
        problem: { formula: '({{ a }} x1^2 + {{ b }} x2^2) / 2' }
        start: =x
        method: { name: gradient-descent, step: { name: exact } }
      views: [{ view: contours, x: [-2, 2.5], y: [-1.8, 1], height: 280 }]
    after: 0
    reveal: { views.0.layers: [{ layer: compass, angle: 100 }] }
    options:
      - { text: '$d = {{ -g }}$', right: true }
      - { text: "$d = (0,\\ 1)$", right: true }
      - text: $d = {{ [b, a] }}$
        feedback: is tangent to the contour. Its slope $\nabla f^\top d$ is exactly 0, and descent needs less.
      - text: $d = (1,\ 1)$
        right: a < b
        feedback: has the slope $\nabla f^\top d = {{ a - b }}$.
      - text: $d = (-1,\ -1)$
        right: a > b
        feedback: has the slope $\nabla f^\top d = {{ b - a }}$.
    hints:
      - The slope of $f$ along $d$ is $\nabla f^\top d$. Work it out for each one.
    solution: >
      A descent direction has $\nabla f^\top d < 0$, which here reads ${{ a }}d_1 - {{ b }}d_2 < 0$. Half of all
      directions pass, and not only $-\nabla f$.

  - id: place-a-gradient-step
    kind: predict
    title: Take one step
    let:
      u: { from: -1.2, to: -0.6, step: 0.2 }
      v: { from: -0.4, to: 1.4, step: 0.2 }
      t: { pick: [0.2, 0.25, 0.3] }
      here: { evaluate: { x: [=u, =v] } }
      g: here.gradient
    where: ['abs(g[1]) > 0.4']
    prompt: >
      On the valley $f(x) = \tfrac12(x_1^2 - x_2)^2 + \tfrac12(x_1 - 1)^2$, gradient descent stands at ${{ [u, v] }}$.
      Where does a step of size $t = {{ t }}$ take it?
    figure:
      spec:
        problem: { builtin: valley }
        start: [=u, =v]
        method: { name: gradient-descent, step: { name: fixed, size: =t } }
        stop: { tolerance: 1e-3, maxIterations: 400 }
      views: [{ view: contours, x: [-1.8, 1.6], y: [-0.7, 1.7], height: 360 }]
    mistakes:
      - {
          answer: '[u, v] + t * g',
          feedback: That is a step along the gradient. Descent goes against it.,
        }
      - answer: '[u, v] - t * g / norm(g)'
        feedback: The direction is not normalized. The move has length $t\,\|\nabla f\|$, and not $t$.
    hints:
      - The step leaves the contour at a right angle, which need not be toward the minimum.
      - With $r = x_1^2 - x_2$, the gradient is $(2x_1 r + x_1 - 1,\ -r)$.
    solution: >
      Here $r = x_1^2 - x_2 = {{ u^2 - v }}$, so $\nabla f = (2x_1 r + x_1 - 1,\ -r) = {{ g }}$. Subtract ${{ t }}$ times
      that from ${{ [u, v] }}$.

  - id: largest-safe-step
    kind: number
    title: The edge of divergence
    let:
      a: { from: 2, to: 6 }
      c: { from: 1, to: 5 }
    where: [c < a]
    prompt: >
      Gradient descent with a fixed step $t$ runs on $f(x) = {{ a }}x_1^2 + {{ 3 * a + c }}x_2^2$. It converges from
      every start if $t$ is below a certain limit. What is the limit?
    label: $t <$
    answer: 1 / (3 * a + c)
    mistakes:
      - answer: 2 / (3 * a + c)
        feedback: There is no $\tfrac12$ in front of this $f$, so each curvature is twice its coefficient.
      - answer: 1 / (6 * a + 2 * c)
        feedback: That is $1/L$, the step with the best guarantee. Longer ones overshoot and still converge.
      - answer: 1 / a
        feedback: That limit belongs to the flat direction. The steep one gives way first.
    hints:
      - Write one iteration for each coordinate. By what factor is it multiplied?
      - Both factors must lie strictly between $-1$ and $1$.
    solution: >
      The gradient is $({{ 2 * a }}x_1,\ {{ 6 * a + 2 * c }}x_2)$, so the largest curvature is $L = {{ 6 * a + 2 * c }}$.
      An iteration multiplies $x_2$ by $1 - Lt$, which stays above $-1$ as long as $t < 2/L$.

  - id: two-steps-by-hand
    kind: vector
    title: Two steps by hand
    let:
      gamma: { from: 3, to: 8 }
      t: { pick: [0.1, 0.2] }
      u: { from: -9, to: -5 }
      v: { from: 2, to: 3 }
    where: [abs(gamma * t - 1) > 0.1]
    prompt: >
      Gradient descent with the fixed step $t = {{ t }}$ starts from $x^{(0)} = {{ [u, v] }}$ on the bowl
      $\tfrac12(x_1^2 + {{ gamma }}x_2^2)$. The figure shows its first step. Where is it after the second?
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma }
        start: [=u, =v]
        method: { name: gradient-descent, step: { name: fixed, size: =t } }
        stop: { tolerance: 1e-3 }
      views: [{ view: contours, x: [-10, 2], y: [-2.5, 3.5], height: 280 }]
    after: 1
    label: $x^{(2)} =$
    answer: figure.iterates[2].x
    mistakes:
      - { answer: 'figure.iterates[1].x', feedback: 'That is $x^{(1)}$. Take one more step.' }
      - answer: 2 * figure.iterates[1].x - [u, v]
        feedback: You used the first gradient twice. The second step needs the gradient at $x^{(1)}$.
    hints:
      - Each iteration multiplies $x_1$ by $1 - t$ and $x_2$ by $1 - \gamma t$.
    solution: >
      The factors are $1 - t = {{ 1 - t }}$ and $1 - \gamma t = {{ 1 - gamma * t }}$. Applying them once gives
      ${{ figure.iterates[1].x }}$, and again ${{ figure.iterates[2].x }}$.

  - id: step-on-a-budget
    kind: tune
    title: A step on a budget
    let:
      gamma: { from: 4, to: 9 }
      best:
        run:
          problem: { builtin: quadratic, gamma: =gamma }
          start: [-9, 3]
          method: { name: gradient-descent, step: { name: fixed, size: =2 / (1 + gamma) } }
          stop: { tolerance: 1e-3 }
      budget: best.iterations + 2
    prompt: >
      The bowl has the curvatures 1 and {{ gamma }}. Find a fixed step with which gradient descent converges in at most
      {{ budget }} iterations.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma }
        start: [-9, 3]
        method: { name: gradient-descent, step: { name: fixed, size: 0.04 } }
        stop: { tolerance: 1e-3, maxIterations: 400 }
      views:
        - { view: contours, x: [-11, 3], y: [-4, 4], width: 0.6, height: 290 }
        - { view: convergence, width: 0.4, x: [0, 100], y: [1e-8, 1e3] }
      controls: [{ set: method.step.size, min: 0.02, max: 0.55, log: false, marks: [1/L, 2/L] }]
    answer: { method.step.size: 2 / (1 + gamma) }
    goal: tuned.status == "converged" and tuned.iterations <= budget
    mistakes:
      - {
          when: answer >= 2 / gamma,
          feedback: 'From $2/L$ on, the steep coordinate never settles.',
        }
      - when: answer > 2 / (1 + gamma)
        feedback: The steep coordinate now bounces for longer than the flat one creeps.
      - when: answer < 2 / (1 + gamma)
        feedback: The flat coordinate is holding the run back. A little overshoot in the steep one costs nothing.
    hints:
      - The slower of the two coordinates sets the pace. Compare the sizes of $1 - t$ and $1 - {{ gamma }}t$.
    solution: >
      A longer step speeds up $x_1$, whose factor is $1 - t$, and past $1/L$ it slows down $x_2$, whose factor has the size
      ${{ gamma }}t - 1$. The two are equal at $t = 2/{{ gamma + 1 }}$, which takes {{ best.iterations }} iterations.
      The best step lies just short of disaster.
