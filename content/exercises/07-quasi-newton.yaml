version: 1
exercises:
  - id: next-secant-step
    kind: predict
    title: Follow the secant
    let:
      a: { pick: [1, 1.25, 1.5] }
      u: { from: 2.2, to: 2.6, step: 0.1 }
      v: figure.iterates[1].x[0]
      slopes: (exp([u, v]) - a) / 10
      curvature: (slopes[0] - slopes[1]) / (u - v)
    prompt: >
      A quasi-Newton method with unit steps has gone from $x = {{ u }}$, where the slope is {{ slopes[0] | 3 }}, to
      $x = {{ v }}$, where it is {{ slopes[1] | 3 }}. The line in the second panel is the guess behind that step.
      Place the next iterate.
    figure:
      spec:
        problem: { formula: '(exp(x) - {{ a }} x) / 10' }
        start: [=u]
        method: { name: bfgs, textbook: true, step: { name: fixed, size: 1 } }
      views:
        - { view: graph, x: [-0.5, 2.8], y: [0, 1.2], height: 280 }
        - { view: derivative, x: [-0.5, 2.8], y: [-0.2, 1.3], height: 280 }
    after: 1
    tolerance: 0.05
    mistakes:
      - answer: v - slopes[1] / (exp(v) / 10)
        feedback: That is Newton's step, along the tangent of $f'$. This method knows only the chord.
      - answer: log(a)
        feedback: That is the minimum. The chord is steeper than $f'$ is from here on, so the step falls short.
    hints:
      - Draw the line through the two points on the graph of $f'$. Where does it cross zero?
    solution: >
      The secant equation gives $B = y/s = {{ curvature | 3 }}$. The step is $-f'/B = {{ -slopes[1] / curvature | 3 }}$, which is
      where the chord crosses zero.

  - id: broyden-by-hand
    kind: vector
    title: Broyden's update
    let:
      a: { from: 2, to: 4 }
      b: { pick: [-1, 1] }
      c: { from: 3, to: 6 }
      s: { pick: [[1, 2], [2, 1], [-1, 2], [2, -1]] }
      y: dot([[a, b], [b, c]], s)
      miss: y - s
      change: ['miss[0] * s', 'miss[1] * s']
      eye: [[1, 0], [0, 1]]
    where: ['miss[0] * s[1] != miss[1] * s[0]', 'miss != 0']
    prompt: >
      The estimate of the Hessian is $B = I$. A step $s = {{ s }}$ changes the gradient by $y = {{ y }}$. Which matrix
      meets the secant equation, and still acts as $B$ did on every vector perpendicular to $s$?
    label: $B^+ =$
    answer: eye + change / dot(s, s)
    tolerance: 0.01
    mistakes:
      - answer: eye + [s[0] * miss, s[1] * miss] / dot(s, s)
        feedback: That is the transpose. The correction is $(y - Bs)\,s^\top$, whose rows are multiples of $s$.
      - answer: eye + change
        feedback: Divide the correction by $s^\top s$, or $B^+s$ overshoots $y$.
      - answer: change / dot(s, s)
        feedback: That is the correction alone. Add it to $B$.
      - answer: eye + [y[0] * s, y[1] * s] / dot(s, s)
        feedback: This gives $B^+s = s + y$. Correct only the part $y - Bs$ that $B$ failed to predict.
    hints:
      - A correction $us^\top$ does nothing to vectors perpendicular to $s$. Choose $u$ so that $B^+s = y$.
    solution: >
      $B$ predicted the change $Bs = {{ s }}$, and missed by $y - Bs = {{ miss }}$. With $s^\top s = 5$,
      $B^+ = I + \tfrac15 (y - Bs)\,s^\top$. It is not symmetric, though the Hessian behind $y$ is.

  - id: which-pairs-are-skipped
    kind: choice
    title: Which steps teach nothing?
    let:
      k: { pick: [0.8, 1, 1.2] }
      slope: { value: { formula: 'log(1 + (x / {{ k }})^2)' } }
    prompt: >
      Here are $f$ and its slope. For which of these steps would BFGS have to *skip* its update?
    figure:
      spec:
        problem: =slope
        start: [=4 * k]
      views:
        - { view: graph, x: [-3, 5], y: [-0.3, 3.8], drag: false, height: 260 }
        - { view: derivative, x: [-3, 5], y: [-1.4, 1.4], height: 260 }
    options:
      - { text: 'From ${{ 4 * k }}$ to ${{ 2 * k }}$', right: true }
      - { text: 'From ${{ 2 * k }}$ to ${{ 0.75 * k }}$', right: true }
      - text: From ${{ 2 * k }}$ to ${{ 0.25 * k }}$
        feedback: begins where $f$ curves down, but only the two ends count. The slope falls from {{ 0.8 / k | 2 }} to {{ 0.5 / 1.0625 / k | 2 }}, so $s$ and $y$ are both negative.
      - text: From ${{ 3 * k }}$ to ${{ -2 * k }}$
        feedback: has both ends where $f$ curves down, yet $s$ and $y$ are both negative. On average it curves up.
    hints:
      - The update needs $s^\top y > 0$. In one variable, the chord of $f'$ between the two ends must rise from left to right.
    solution: >
      All four steps go left, so $s < 0$, and the update needs the slope to *fall*. From ${{ 4 * k }}$ to ${{ 2 * k }}$ it rises, from
      {{ 8 / 17 / k | 2 }} to {{ 0.8 / k | 2 }}. From ${{ 2 * k }}$ to ${{ 0.75 * k }}$ it rises too, to {{ 0.96 / k | 2 }}, although $f$
      curves up at the end. A Wolfe search would accept neither step.

  - id: minimum-in-a-box
    kind: predict
    title: The minimum in a box
    let:
      b: { from: 2, to: 3 }
      c: { from: 4, to: 6 }
      wall: { pick: [1, 1.5, 2] }
    prompt: >
      Minimize $f(x) = \tfrac12\big(3x_1^2 + {{ 2 * b }}x_1x_2 + {{ c }}x_2^2\big)$ within the box
      $[{{ wall }}, 4] \times [-2, 2]$. Place the point at which L-BFGS-B must end.
    figure:
      spec:
        problem:
          formula: '(3 x1^2 + {{ 2 * b }} x1 x2 + {{ c }} x2^2) / 2'
          bounds: { lower: [=wall, -2], upper: [4, 2] }
        start: [3, 0.8]
        method: { name: l-bfgs-b, textbook: true }
        stop: { tolerance: 1e-9 }
      views:
        - view: contours
          x: [-1, 4.5]
          y: [-2.3, 2.3]
          layers: [{ layer: box, drag: false }]
          width: 0.66
          height: 300
    after: 0
    label: $x^* =$
    answer: figure.x
    tolerance: 0.15
    mistakes:
      - answer: [wall, 0]
        feedback: That is the free minimum, clipped to the box. With $x_1$ held at its wall, $x_2$ can still do better.
      - answer: [0, 0]
        feedback: That is the minimum without bounds, and lies outside the box.
    hints:
      - Which wall does the gradient press against? Freeze that variable, and minimize in the other.
    solution: >
      With $x_1 = {{ wall }}$ on its wall, $\partial f/\partial x_2 = {{ b }}x_1 + {{ c }}x_2$ vanishes at
      $x_2 = {{ -b * wall / c }}$. There $\partial f/\partial x_1 = {{ wall * (3 - b^2 / c) }}$ is positive, so the wall blocks
      the only way down, and the projected gradient is zero.

  - id: write-bfgs-update
    kind: code
    title: Write the BFGS update
    let:
      b: { from: -2, to: -1.2, step: 0.2 }
      c: { from: 2, to: 3, step: 0.25 }
      u: { from: -3.6, to: -2.6, step: 0.2 }
      v: { from: -0.6, to: 0.2, step: 0.2 }
    prompt: >
      Given the estimate $C$ of the *inverse* Hessian, a step $s$ and the change $y$ in the gradient, return BFGS's next
      estimate $C^+$. The loop starts from $C = I$ and takes unit steps. Its functions are strictly convex, so
      $s^\top y$ is always positive.
    starter: |
      // C is an array of rows. s and y are arrays.
      function bfgsUpdate(C, s, y) {
        const I = identity(s.length);
        // This learns nothing from the step.
        return C;
      }
    answer: |
      function bfgsUpdate(C, s, y) {
        const I = identity(s.length);
        const rho = 1 / dot(s, y);
        const V = subtract(I, scale(rho, outer(y, s)));
        const kept = multiply(transpose(V), multiply(C, V));
        return add(kept, scale(rho, outer(s, s)));
      }
    returns: matrix
    loop: |
      let x = spec.start;
      let C = identity(x.length);
      while (true) {
        const g = gradient(x);
        const s = scale(-1, multiply(C, g));
        x = add(x, s);
        yield x;
        C = bfgsUpdate(C, s, subtract(gradient(x), g));
      }
    cases:
      - label: Bowl
        spec:
          problem: { formula: '(x^2 + {{ b }} x y + {{ c }} y^2) / 4' }
          start: [=u, =v]
          method: { name: bfgs, textbook: true, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 7 }
      - label: Quartic walls
        spec:
          problem: { formula: '(x - y)^4 / 400 + x^2 / 8 + y^2 / 2' }
          start: [=u, =v + 2]
          method: { name: bfgs, textbook: true, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 7 }
      - label: Four variables
        spec:
          problem: { formula: '(x1^2 + {{ c }} x2^2 + 5 x3^2 + 8 x4^2) / 10' }
          start: [=u, 2, =v + 1, 1]
          method: { name: bfgs, textbook: true, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 7 }
    mistakes:
      - replace: add(kept, scale(rho, outer(s, s)))
        with: kept
        feedback: Your $C^+y$ is zero. You have removed the old belief, but not put in the new one, $\rho\, ss^\top$.
      - replace: outer(y, s)
        with: outer(s, y)
        feedback: $V$ and $V^\top$ have changed places. The factor on the right must be the one with $Vy = 0$.
      - replace: transpose(V)
        with: V
        feedback: Your $C^+$ is not symmetric. The factor on the left is $V^\top$.
      - replace: 1 / dot(s, y)
        with: dot(s, y)
        feedback: $\rho$ is the *reciprocal* of $s^\top y$.
      - replace: scale(rho, outer(s, s))
        with: outer(s, s)
        feedback: The last term needs its factor $\rho$, or $C^+y$ comes out as $(s^\top y)\, s$.
      - replace: add(kept, scale(rho, outer(s, s)))
        with: >-
          add(add(C, scale(rho, outer(y, y))),
          scale(-1 / dot(s, multiply(C, s)), outer(multiply(C, s), multiply(C, s))))
        feedback: That is the update of the Hessian's estimate $B$, and gives $C^+s = y$. The inverse needs $C^+y = s$.
      - replace: add(kept, scale(rho, outer(s, s)))
        with: >-
          add(add(C, scale(rho, outer(s, s))),
          scale(-1 / dot(y, multiply(C, y)), outer(multiply(C, y), multiply(C, y))))
        feedback: >
          Swapping $s$ and $y$ in the formula for $B^+$ does meet the secant equation, but it gives the older DFP
          update. BFGS needs the *inverse* of that formula.
      - replace: add(kept, scale(rho, outer(s, s)))
        with: C
        feedback: The estimate never changes, so this is gradient descent with a fixed step.
    hints:
      - $C^+ = V^\top C\, V + \rho\, ss^\top$, where $V = I - \rho\, ys^\top$ and $\rho = 1/s^\top y$.
      - '`outer(y, s)` is $ys^\top$. To test your result, print `multiply(result, y)`: it must equal `s`.'
    solution: >
      Since $Vy = 0$, the first term sends $y$ to zero and the second sends it to $s$. Written with matrix products, as
      here, the update costs $O(p^3)$. The core multiplies by one rank-one factor at a time, in $O(p^2)$.
