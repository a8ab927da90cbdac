version: 1
exercises:
  - id: kappa-of-a-valley
    kind: number
    title: A valley on the diagonal
    let:
      a: { from: 5, to: 9 }
      b: { from: 3, to: 8 }
    where: [b < a, 2 * b > a]
    prompt: >
      What is the condition number of $f(x) = \tfrac12 x^\top H x$ with $H = {{ [[a, b], [b, a]] }}$?
    figure:
      spec:
        problem: { formula: '({{ a }} x1^2 + {{ 2 * b }} x1 x2 + {{ a }} x2^2) / 2' }
        start: [-2, 1.2]
        method: { name: gradient-descent, step: { name: fixed, size: =1 / a } }
        stop: { tolerance: 1e-3 }
      views: [{ view: contours, x: [-3, 3], y: [-2, 2], height: 280 }]
    after: 0
    label: $\kappa =$
    answer: (a + b) / (a - b)
    mistakes:
      - answer: 1
        feedback: The diagonal entries are equal, but they are not the eigenvalues. The contours are no circles.
      - answer: sqrt((a + b) / (a - b))
        feedback: That is the ratio of the ellipses' axes. The condition number is its square.
      - answer: (a - b) / (a + b)
        feedback: The larger eigenvalue goes on top.
    hints:
      - The axes of the ellipses are the eigenvectors. Multiply $H$ by $(1, 1)$ and by $(1, -1)$.
    solution: >
      Across the valley, along $(1, 1)$, the curvature is $L = {{ a + b }}$. Along it, it is $m = {{ a - b }}$, and
      $\kappa = L/m$. Rescaling the variables would not help, since both have the same curvature already.

  - id: price-of-digits
    kind: number
    title: The price of a digit
    let:
      kappa: { from: 20, to: 90, step: 10 }
      digits: { from: 2, to: 4 }
      rho: (kappa - 1) / (kappa + 1)
      needed: digits * log(10) / -log(rho)
    prompt: >
      A quadratic has $\kappa = {{ kappa }}$. With the best fixed step, how many iterations does gradient descent need to
      be sure of shrinking the distance to $x^*$ by a factor of $10^{ {{ digits }} }$?
    label: Iterations
    answer: ceil(needed)
    tolerance: 1
    mistakes:
      - answer: needed / 2
        feedback: That is enough for the error in $f$, which shrinks by $\rho^2$ in each iteration. The distance shrinks by $\rho$.
      - answer: digits * log(10) / -log(1 - 1 / kappa)
        feedback: That is the count for $t = 1/L$. The best step, $2/(L + m)$, is nearly twice as long.
      - answer: digits * kappa / 2
        feedback: The estimate $\tfrac\kappa2 \ln\tfrac1\varepsilon$ takes the natural logarithm.
    hints:
      - Each iteration multiplies the distance by at most $\rho = (\kappa - 1)/(\kappa + 1)$.
    solution: >
      With $\rho = {{ kappa - 1 }}/{{ kappa + 1 }}$, we need $\rho^k \le 10^{-{{ digits }} }$, so
      $k \ge {{ digits }} \ln 10 / \ln(1/\rho) = {{ needed }}$. That is about $1.15\,\kappa$ for each digit.

  - id: diamond-step
    kind: predict
    title: Steepest in the ℓ₁ norm
    let:
      angle: { pick: [-40, -35, -30, 30, 35, 40] }
      u: { from: -5, to: -2, step: 0.5 }
      v: { from: -2.5, to: 2.5, step: 0.5 }
      here: { evaluate: { x: [=u, =v] } }
      g: here.gradient
      H: here.hessian
      i: argmax(abs(g))
    where: [largest(abs(g)) > 1.2 * smallest(abs(g)), 'norm(figure.iterates[1].x - [u, v]) > 1.5']
    prompt: >
      At the start the gradient is ${{ g | 3 }}$. Steepest descent in the $\ell_1$ norm takes one step, with an exact
      line search. Where does it land?
    figure:
      spec:
        problem: { builtin: quadratic, gamma: 5, angle: =angle }
        start: [=u, =v]
        method: { name: steepest-descent, norm: l1, step: { name: exact } }
        stop: { tolerance: 1e-3 }
      views: [{ view: contours, x: [-6, 2], y: [-3.4, 3.4], height: 380 }]
    tolerance: 0.4
    mistakes:
      - answer: '[u, v] - g * dot(g, g) / dot(g, dot(H, g))'
        feedback: That is the step along $-\nabla f$, the steepest in the round norm. A diamond is touched at a corner.
      - answer: '[u, v] - [i, 1 - i] * g / [H[0][0], H[1][1]]'
        feedback: One coordinate moves, but it is the one whose slope is the larger in size.
    hints:
      - The unit ball is a diamond, so the step follows one axis. Which?
      - The search stops where that line grazes a contour.
    solution: >
      The larger slope is that of $x_{ {{ i + 1 }} }$, so only that coordinate moves, against its slope. It stops at the
      lowest point of its line, where the line is tangent to a contour.

  - id: shape-the-ellipse
    kind: tune
    title: Shape the ellipse
    let:
      angle: { pick: [-35, -25, -15, 15, 25, 35] }
      here: { evaluate: { x: [0, 0] } }
      H: here.hessian
    where: [figure.iterations > 14]
    prompt: >
      With a round unit ball, steepest descent takes {{ figure.iterations }} iterations. Drag the ellipse's handle, or
      type its matrix, until it needs at most 6.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: 12, angle: =angle }
        start: ['=-4.5 cos(angle * pi / 180 + 0.1)', '=-4.5 sin(angle * pi / 180 + 0.1)']
        method: { name: steepest-descent, matrix: [[1, 0], [0, 1]], step: { name: exact } }
        stop: { tolerance: 1e-2 }
      views:
        - { view: contours, x: [-6.5, 1], y: [-4, 4], width: 0.62, height: 380, layers: [norm] }
        - { view: convergence, width: 0.38, x: [0, 40], y: [1e-6, 1e2] }
    answer: { method.matrix: 'round(H / 4, 2)' }
    labels: { method.matrix: $P =$ }
    goal: tuned.status == "converged" and tuned.iterations <= 6
    hints:
      - Distance is cheap along the ellipse's long axis. In which direction does the run have furthest to go?
      - Give the ellipse the tilt and the proportions of the contours. Its size does not matter.
    solution: >
      The rate depends on the condition number of $P^{-1/2} H P^{-1/2}$, which is 1 when $P$ is a multiple of the Hessian
      $H = {{ H | 3 }}$. The ellipse then has the shape of the contours, and the first step points at the minimum.

  - id: tune-the-heavy-ball
    kind: tune
    title: Tune the heavy ball
    let:
      root: { from: 5, to: 8 }
      kappa: root^2
      alpha: 4 / (root + 1)^2
      beta: ((root - 1) / (root + 1))^2
      best:
        run:
          problem: { builtin: quadratic, gamma: =kappa }
          start: [-9, 1]
          method: { name: momentum, size: =alpha, momentum: =beta }
          stop: { tolerance: 1e-3 }
      budget: best.iterations + 3
    prompt: >
      The curvatures are $m = 1$ and $L = {{ kappa }}$. Without momentum, no step size comes close to converging in
      {{ budget }} iterations. Set both sliders so that the heavy ball does.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =kappa }
        start: [-9, 1]
        method: { name: momentum, size: 0.02, momentum: 0 }
        stop: { tolerance: 1e-3, maxIterations: 600 }
      views:
        - { view: contours, x: [-10, 3], y: [-3, 3], width: 0.6, height: 290 }
        - { view: convergence, width: 0.4, x: [0, 150], y: [1e-9, 1e3] }
      controls:
        - { set: method.size, min: 0.005, max: 0.15, log: false, marks: [2/L] }
        - { set: method.momentum, min: 0, max: 0.95 }
    answer: { method.size: alpha, method.momentum: beta }
    labels: { method.size: $\alpha =$, method.momentum: $\beta =$ }
    goal: tuned.status == "converged" and tuned.iterations <= budget
    mistakes:
      - when: answer[0] * kappa >= 2 + 2 * answer[1]
        feedback: The steep direction is unstable. Momentum allows steps only up to $2(1 + \beta)/L$.
      - when: answer[1] > beta + 0.15
        feedback: The ball is ringing. With this much momentum the error shrinks by only $\sqrt\beta$ in each iteration.
    hints:
      - Raise the momentum first. It makes steps beyond $2/L$ stable, so then raise the step size too.
      - Theory suggests $\sqrt\beta = (\sqrt\kappa - 1)/(\sqrt\kappa + 1)$.
    solution: >
      Polyak's choice damps both extreme curvatures critically: $\alpha = 4/(\sqrt L + \sqrt m)^2$ and
      $\sqrt\beta = (\sqrt\kappa - 1)/(\sqrt\kappa + 1)$. It takes {{ best.iterations }} iterations here, a count that
      grows like $\sqrt\kappa$ and not like $\kappa$.
