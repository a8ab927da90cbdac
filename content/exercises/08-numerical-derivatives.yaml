version: 1
exercises:
  - id: two-differences
    kind: vector
    title: Forward and central
    let:
      a: { from: 1, to: 3 }
      x: { pick: [1, 1.5] }
      h: { pick: [0.2, 0.4, 0.5] }
      tried: { differences: { x: [=x], steps: [=h] } }
      forward: tried.gradients.forward.estimates[0][0]
      central: tried.gradients.central.estimates[0][0]
      exact: tried.gradient[0]
    where: [abs(central) > 0.1]
    prompt: >
      Estimate the slope of $f(x) = x^3 - {{ a + 1 }}x$ at $x = {{ x }}$ with the step $h = {{ h }}$, first by a forward
      difference, whose secant is drawn, and then by a central one.
    figure:
      spec:
        problem: { formula: 'x^3 - {{ a + 1 }} x' }
        start: [=x]
        derivatives: { gradient: forward, step: =h }
      views:
        [
          {
            view: graph,
            x: [0, 2.4],
            y: [-4, 5],
            layers: [secant],
            drag: false,
            width: 0.66,
            height: 280,
          },
        ]
    after: 0
    reveal: { derivatives.gradient: central }
    label: Forward, central
    answer: [forward, central]
    tolerance: 0.005
    mistakes:
      - answer: [forward, 2 * central]
        feedback: The two points of a central difference are $2h$ apart.
      - answer: [forward, exact]
        feedback: Your second number is the exact slope. A central difference is exact for parabolas, but not for cubics.
      - answer: [forward * h, central * 2 * h]
        feedback: Those are the changes in $f$. Divide each by its change in $x$.
    hints:
      - You need three values, $f({{ x - h }})$, $f({{ x }})$ and $f({{ x + h }})$.
    solution: >
      The exact slope is {{ exact }}. The forward difference adds $\tfrac h2 f'' + \tfrac{h^2}6 f''' = {{ forward - exact }}$ to it.
      In the central one the first of those terms cancels, which leaves $h^2 = {{ h^2 }}$.

  - id: best-central-step
    kind: formula
    title: The bottom of the V
    let:
      M: { pick: [12, 18, 24, 30] }
    prompt: >
      A simulation returns values of $f$ that may each be off by $u$, in either direction. Near the point of interest
      $f''' = {{ M }}$. Which step $h$ makes the worst error of a *central* difference least?
    variables: { u: [1e-6, 1e-3] }
    label: $h =$
    answer: (3 u / M)^(1/3)
    mistakes:
      - answer: (6 u / M)^(1/3)
        feedback: A factor 2 has gone astray. Two errors of $u$ are divided by $2h$, and the best step is where $E'(h) = 0$, not where the terms are equal.
      - answer: u^(1/3)
        feedback: That is the rule of thumb, with the right power. Keep the constants.
    hints:
      - Add the truncation error $\tfrac{h^2}{6} f'''$ to the most that the two faulty values can contribute.
    solution: >
      The worst error is $E(h) = {{ M / 6 }}h^2 + u/h$. Its slope ${{ M / 3 }}h - u/h^2$ is zero at $h^3 = u/{{ M / 3 }}$. With
      $u = 10^{-6}$ that is $h = {{ (3e-6 / M)^(1/3) | 2 }}$, far longer than the usual $10^{-5}$.

  - id: adjoints-by-hand
    kind: vector
    title: Sweep backward
    let:
      x: { from: 2, to: 4 }
      y: { pick: [-3, -2, 2, 3] }
      v1: x * y
      v2: v1 + x
      here: { evaluate: { problem: { formula: '(x y + x) y' }, x: [=x, =y] } }
    where: [x != y]
    prompt: >
      A program computes $v_1 = xy$, then $v_2 = v_1 + x$, and last $f = v_2\, y$. Run it at $x = {{ x }}$, $y = {{ y }}$, and
      then sweep backward. What are the adjoints?
    label: $(\bar v_2,\ \bar v_1,\ \bar x,\ \bar y) =$
    answer: [y, y, 'here.gradient[0]', 'here.gradient[1]']
    tolerance: 0
    mistakes:
      - when: answer[2] == y or answer[2] == y * y
        feedback: $x$ is used twice, by $v_1$ and by $v_2$. Its adjoint is the sum of both flows.
      - when: answer[3] == v2 or answer[3] == v1
        feedback: $y$ is used twice, by $v_1$ and by $f$. Its adjoint is the sum of both flows.
      - when: answer[0] == v2
        feedback: That is the *value* of $v_2$. Its adjoint is $\partial f/\partial v_2$.
    hints:
      - A product hands each factor its own adjoint times the *other* factor. A sum hands its adjoint on unchanged.
    solution: >
      Forward, $v_1 = {{ v1 }}$ and $v_2 = {{ v2 }}$. Backward, $\bar v_2 = y$ and $\bar v_1 = \bar v_2$. Each variable has two
      users: $\bar x = \bar v_2 + \bar v_1 y = {{ here.gradient[0] }}$, and $\bar y = v_2 + \bar v_1 x = {{ here.gradient[1] }}$.

  - id: where-the-slip-hides
    kind: choice
    title: Where a slip hides
    let:
      a: { from: 2, to: 4 }
    prompt: >
      For $f = (x - {{ a }}y)^2 + x^2y^2$, somebody claims that $\partial f/\partial y = -2(x - {{ a }}y) + 2x^2y$. At which of these
      points would a check against central differences *pass*, and so miss the slip?
    options:
      - { text: '$(0,\ 0)$', right: true }
      - { text: '${{ [a, 1] }}$', right: true }
      - text: $(1,\ 0)$
        feedback: has the true slope ${{ -2 * a }}$ and the claimed one $-2$, so the check catches it.
      - text: ${{ [1, a] }}$
        feedback: has $x - {{ a }}y = {{ 1 - a^2 }}$, so the faulty term is far from zero and the check catches it.
    hints:
      - Differentiate $f$ yourself. Where is the difference between the two formulas zero?
    solution: >
      The chain rule's factor ${{ a }}$ is missing from the first term, so the claim is off by ${{ 2 * (a - 1) }}(x - {{ a }}y)$. That
      vanishes on the whole line $x = {{ a }}y$, which includes the minimum. A random point would almost surely be off it.

  - id: where-differences-lead
    kind: predict
    title: Converging to the wrong point
    let:
      a: { from: 2, to: 3 }
      b: { pick: [-1, 1, 2] }
      c: { from: 4, to: 6 }
      h: { pick: [0.4, 0.5, 0.6] }
    prompt: >
      The quadratic $\tfrac12 x^\top Hx$ with $H = {{ [[a, b], [b, c]] }}$ has its minimum at the origin. Gradient descent takes
      small fixed steps on it, but gets its gradient from forward differences with $h = {{ h }}$. Place the point at which it comes to rest.
    figure:
      spec:
        problem: { formula: '({{ a }} x1^2 + {{ 2 * b }} x1 x2 + {{ c }} x2^2) / 2' }
        start: [0.9, 0.5]
        method: { name: gradient-descent, step: { name: fixed, size: 0.12 } }
        derivatives: { gradient: forward, step: =h }
      views: [{ view: contours, x: [-1, 1.1], y: [-0.6, 0.6], width: 0.66, height: 280 }]
    after: 1
    label: $x =$
    answer: figure.x
    tolerance: 0.05
    mistakes:
      - answer: [0, 0]
        feedback: There the true gradient is zero, but the estimate is not, and the method sees only the estimate.
      - answer: [-h / 2, -h / 2]
        feedback: That would be so for a diagonal $H$. Here each component of the gradient depends on both variables.
      - answer: 2 * figure.x
        feedback: The truncation error is $\tfrac h2 H_{jj}$, with a half.
    hints:
      - On a quadratic, the forward difference gives exactly $(Hx)_j + \tfrac h2 H_{jj}$.
    solution: >
      The run rests where the estimate is zero, so $Hx = -\tfrac h2 \operatorname{diag}(H) = {{ [-h * a / 2, -h * c / 2] }}$.
      Central differences have no truncation error on a quadratic, and would lead to the origin.
