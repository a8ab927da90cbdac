version: 1
exercises:
  - id: vertex-of-the-model
    kind: predict
    title: The bottom of the parabola
    let:
      a: { from: 2, to: 4 }
      x0: { from: -0.6, to: 0.2, step: 0.1 }
      here: { evaluate: { x: [=x0] } }
      g: here.gradient[0]
      h: here.hessian[0][0]
    where: [x0 - g / h > log(a) + 0.4, x0 - g / h < 2.6]
    prompt: >
      Newton's method starts at $x = {{ x0 }}$ on $f(x) = e^x - {{ a }}x$. Where is its next iterate?
    figure:
      spec:
        problem: { formula: 'exp(x) - {{ a }} x' }
        start: [=x0]
        method: { name: newton }
      views: [{ view: graph, x: [-1, 3], y: [-4.5, 7], height: 300 }]
    reveal: { views.0.layers: [model], at: 2 }
    mistakes:
      - answer: log(a)
        feedback: That is the minimum of $f$. Newton goes to the minimum of its parabola, which is flatter than $f$ here.
      - answer: x0 - g
        feedback: That is a gradient step of size 1. Newton divides the slope by the curvature.
      - answer: x0 - here.f / g
        feedback: That is Newton's step toward a zero of $f$. To minimize, we look for a zero of $f'$.
    hints:
      - The step is $-f'(x) / f''(x)$.
    solution: >
      The slope is $e^x - {{ a }} = {{ g }}$ and the curvature $e^x = {{ h }}$, so the step is ${{ -g / h }}$. It
      overshoots the minimum at $\ln {{ a }} = {{ log(a) | 3 }}$, because the curvature grows on the way.

  - id: newton-map
    kind: formula
    title: Dividing without division
    let:
      a: { from: 3, to: 9 }
    prompt: >
      The function $f(x) = {{ a }}x - \ln x$ is least at $x = 1/{{ a }}$. Write Newton's next iterate in terms of the
      current one.
    label: $x^+ =$
    variables: { x: [0.05, 1] }
    answer: 2x - a * x^2
    mistakes:
      - { answer: x - a * x^2, feedback: That is the step $d$. Add it to $x$. }
      - { answer: a * x^2, feedback: "Check the sign of $f''$, and that the step is subtracted." }
      - answer: x - (a * x - log(x)) / (a - 1 / x)
        feedback: That iteration looks for a zero of $f$. Minimizing uses $f'$ and $f''$.
    hints:
      - The derivatives are $f'(x) = {{ a }} - 1/x$ and $f''(x) = 1/x^2$.
    solution: >
      We get $x^+ = x - x^2({{ a }} - 1/x)$, which finds a reciprocal by multiplications alone. The error obeys
      $1 - {{ a }}x^+ = (1 - {{ a }}x)^2$: it is squared at every step, so the correct digits double.

  - id: newton-in-the-plane
    kind: vector
    title: A step in the plane
    let:
      u: { pick: [-1.5, -1, -0.5] }
      r: { pick: [0.5, 1, 1.5] }
      v: u^2 - r
      here: { evaluate: { x: [=u, =v] } }
      g: here.gradient
      H: here.hessian
      d: figure.iterates[1].x - [u, v]
    where: [v > -1, 'figure.iterates[1].x[1] > -1.4']
    prompt: >
      At the marked point, the valley has the gradient $g = {{ g }}$ and the Hessian $H = {{ H }}$. What is Newton's step?
    figure:
      spec:
        problem: { builtin: valley }
        start: [=u, =v]
        method: { name: newton }
      views: [{ view: contours, x: [-2, 1.5], y: [-1.5, 2], height: 330 }]
    after: 0
    reveal: { views.0.layers: [model], at: 2 }
    label: $d =$
    answer: d
    tolerance: 0.01
    mistakes:
      - {
          answer: '[u, v] + d',
          feedback: That is the next iterate. The step is the move that leads to it.,
        }
      - answer: -g / [H[0][0], H[1][1]]
        feedback: That uses only the diagonal of $H$. The other entries turn the step along the valley.
      - { answer: '-dot(H, g)', feedback: 'That is $-Hg$. The step solves $Hd = -g$.' }
    hints:
      - The model's gradient is $g + Hd$. Set it to zero, and solve the two equations.
    solution: >
      Solve $Hd = -g$. The determinant is ${{ H[0][0] * H[1][1] - H[0][1]^2 }}$, positive like the diagonal, so the model
      is a bowl. The step leads to its lowest point, ${{ [u, v] + d }}$.

  - id: make-newton-fail
    kind: tune
    title: Make Newton fail
    let:
      c: { from: 1, to: 3 }
      width: { pick: [1.5, 2, 2.5] }
    prompt: >
      The function $f(x) = \sqrt{ {{ width^2 }} + (x - {{ c }})^2 }$ is smooth and strictly convex. Find a start from which
      Newton's method diverges, although it is less than {{ 1.1 * width }} from the minimum.
    figure:
      spec:
        problem: { formula: 'sqrt({{ width^2 }} + (x - {{ c }})^2)' }
        start: [=c + 0.6 * width]
        method: { name: newton }
      views:
        [
          {
            view: graph,
            x: [=c - 2 * width, =c + 2 * width],
            y: [=0.6 * width, =2.3 * width],
            height: 300,
          },
        ]
    answer: { start: [c + 1.05 * width] }
    labels: { start: Start }
    goal: abs(answer - c) > width and abs(answer - c) < 1.1 * width and tuned.status != "converged"
    mistakes:
      - when: abs(answer - c) >= 1.1 * width
        feedback: Newton does fail from there, but that is {{ abs(answer - c) }} from the minimum. Come closer.
      - when: abs(answer - c) < width
        feedback: From there each step lands nearer to the minimum than the last. Start farther out.
      - when: abs(answer - c) == width
        feedback: That is the very edge, where exact arithmetic would hop between two points for ever.
    hints:
      - Far from the minimum the graph is nearly straight, so the parabola is wide and its vertex far away.
      - Find the start whose first step lands on its own mirror image.
    solution: >
      With $z = (x - {{ c }})/{{ width }}$, Newton's step maps $z$ to $-z^3$. That shrinks when $|z| < 1$ and grows when
      $|z| > 1$, so the edge is {{ width }} from the minimum. Convexity alone does not make pure Newton safe.

  - id: when-newton-descends
    kind: choice
    title: Is it downhill?
    let:
      a: { from: 2, to: 5 }
    prompt: >
      With which of these Hessians is Newton's step sure to exist and to be a descent direction, whatever the nonzero
      gradient?
    options:
      - { text: '${{ [[a, -1], [-1, 1]] }}$', right: true }
      - text: ${{ [[1, a], [a, 1]] }}$
        feedback: Its entries are all positive, but the curvature along $(1, -1)$ is ${{ 1 - a }}$. The model is a saddle.
      - text: ${{ [[1, a], [a, a^2]] }}$
        feedback: It is only semidefinite. The model is a trough, and $Hd = -g$ has no solution for most $g$.
      - text: ${{ [[-a, 0], [0, -1]] }}$
        feedback: Its determinant is positive, but both curvatures are negative. The step climbs to the model's maximum.
    hints:
      - The slope along Newton's step is $-g^\top H^{-1} g$. When is that negative for every $g$?
    solution: >
      The Hessian must be positive *definite*. In two variables that means a positive first entry and a positive
      determinant, here ${{ a }}$ and ${{ a - 1 }}$.

  - id: judge-the-model
    kind: number
    title: Judge the model
    let:
      x0: { from: 1.5, to: 2, step: 0.25 }
      radius: { pick: [2, 2.25, 2.5] }
      here: { evaluate: { x: [=x0] } }
      g: here.gradient[0]
      h: here.hessian[0][0]
      test: figure.events.ratio[0]
    prompt: >
      A trust-region method stands at $x = {{ x0 }}$ on $f(x) = \sqrt{1 + x^2}$, with the radius $\Delta = {{ radius }}$. The
      slope there is ${{ g }}$ and the curvature ${{ h }}$. What ratio does its step earn?
    figure:
      spec:
        problem: { formula: sqrt(1 + x^2) }
        start: [=x0]
        method: { name: trust-region, radius: =radius }
      views: [{ view: graph, x: [-2.5, 3], y: [0, 3.2], height: 280 }]
    after: 0
    reveal: { views.0.layers: [model], at: 5 }
    label: $\rho =$
    answer: test.ratio
    tolerance: 0.01
    mistakes:
      - answer: test.actual / (g * radius)
        feedback: That judges the tangent. The model's promise includes the curvature term.
      - answer: 1 / test.ratio
        feedback: The actual gain goes on top, and the predicted gain below.
      - answer: (here.f - sqrt(1 + x0^6)) / (g^2 / (2 * h))
        feedback: That is the ratio of Newton's full step, which lies outside the region.
    hints:
      - Newton's step is longer than $\Delta$, so the model's lowest point in the region is at its edge.
      - With $s = -\Delta$, compare $f(x) - f(x + s)$ with $-gs - \tfrac12 Hs^2$.
    solution: >
      Newton's step of ${{ -g / h | 3 }}$ does not fit, so $s = -{{ radius }}$. The model promises a gain of
      ${{ test.predicted }}$, and $f$ falls by ${{ test.actual }}$. The step is taken, and the next radius is
      ${{ test.nextRadius }}$.

  - id: write-newton-step
    kind: code
    title: Write Newton's step
    let:
      a: { from: 0.5, to: 0.9, step: 0.1 }
      u: { from: 1.6, to: 2.4, step: 0.1 }
      v: { from: -1.4, to: -0.6, step: 0.1 }
    prompt: >
      Write one step of the pure Newton method: from $x$, return the point at which the quadratic model of $f$ is flat.
      It must work in any number of variables.
    starter: |
      // gradient(x) is an array, hessian(x) an array of rows.
      function newtonStep(gradient, hessian, x) {
        const g = gradient(x);
        // This is gradient descent. Make it Newton's method.
        return subtract(x, scale(0.1, g));
      }
    answer: |
      function newtonStep(gradient, hessian, x) {
        const g = gradient(x);
        const H = hessian(x);
        const d = solve(H, scale(-1, g));
        return add(x, d);
      }
    returns: vector
    loop: |
      let x = spec.start;
      while (true) {
        x = newtonStep(gradient, hessian, x);
        yield x;
      }
    cases:
      - label: Steep walls
        spec:
          problem: { formula: '(x - y)^4 / 12 + (x^2 + 2y^2) / 2 + {{ a }} x y' }
          start: [=u, =v]
          method: { name: newton }
          stop: { maxIterations: 6 }
      - label: Rosenbrock
        spec:
          problem: { builtin: rosenbrock }
          start: [=v, =u - 1]
          method: { name: newton }
          stop: { maxIterations: 5 }
      - label: Three variables
        spec:
          problem: { formula: 'exp(x + y + z) + x^2 + 2y^2 + 3z^2' }
          start: [=u, =v, =a]
          method: { name: newton }
          stop: { maxIterations: 5 }
    mistakes:
      - replace: scale(-1, g)
        with: g
        feedback: The step has the wrong sign. The model's gradient $g + Hd$ vanishes when $Hd = -g$.
      - replace: solve(
        with: multiply(
        feedback: You multiply by $H$, which lengthens the step where $f$ curves most. Solve with it.
      - replace: add(x, d)
        with: d
        feedback: That is the step $d$. Return the point $x + d$ to which it leads.
      - replace: solve(H, scale(-1, g))
        with: g.map((slope, j) => -slope / H[j][j])
        feedback: You use only the diagonal of $H$. The other entries say how the variables act together.
      - replace: solve(H, scale(-1, g))
        with: scale(-0.1, g)
        feedback: That is still gradient descent. Newton's step needs the Hessian, and no step size.
    hints:
      - The model is $f(x) + g^\top d + \tfrac12 d^\top H d$. Set its gradient in $d$ to zero.
      - '`solve(A, b)` gives the solution of a linear system. There is no need for an inverse.'
    solution: >
      The model's gradient is $g + Hd$, so $d$ solves $Hd = -g$, and the next point is $x + d$. Nothing here looks at $f$
      itself, which is why the step on Rosenbrock's function can go far uphill.
