# Earlier versions of exercises, on which students may hold work. Answers are matched to them by
# fingerprint, so change nothing here but wording. See docs/exercises.md.
version: 1
retired:
  - id: next-secant-step
    kind: predict
    title: Follow the secant
    let:
      a: { pick: [1, 1.25, 1.5] }
      u: { from: 2.2, to: 2.6, step: 0.1 }
      slopes: exp([u, u - 1]) - a
      curvature: slopes[0] - slopes[1]
    prompt: >
      A quasi-Newton method with unit steps has gone from $x = {{ u }}$, where the slope is {{ slopes[0] | 3 }}, to
      $x = {{ u - 1 }}$, where it is {{ slopes[1] | 3 }}. The line in the second panel is the guess behind that step.
      Place the next iterate.
    figure:
      spec:
        problem: { formula: 'exp(x) - {{ a }} x' }
        start: [=u]
        method: { name: bfgs, step: { name: fixed, size: 1 } }
      views:
        - { view: graph, x: [-0.5, 2.8], y: [0, 12], height: 280 }
        - { view: derivative, x: [-0.5, 2.8], y: [-2, 13], height: 280 }
    after: 1
    tolerance: 0.05
    mistakes:
      - answer: u - 1 - slopes[1] / exp(u - 1)
        feedback: That is Newton's step, along the tangent of $f'$. This method knows only the chord.
      - answer: log(a)
        feedback: That is the minimum. The chord is steeper than $f'$ is from here on, so the step falls short.
    hints:
      - Draw the line through the two points on the graph of $f'$. Where does it cross zero?
    solution: >
      The secant equation gives $B = y/s = {{ curvature | 3 }}$. The step is $-f'/B = {{ -slopes[1] / curvature | 3 }}$, which is
      where the chord crosses zero.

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
        method: { name: l-bfgs-b }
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
      gamma: { from: 4, to: 7, step: 0.5 }
      angle: { from: 25, to: 40, step: 5 }
      u: { from: -3.6, to: -2.6, step: 0.2 }
      v: { from: -0.6, to: 0.2, step: 0.2 }
    prompt: >
      Given the estimate $C$ of the *inverse* Hessian, a step $s$ and the change $y$ in the gradient, return BFGS's next
      estimate $C^+$. The loop takes unit steps on convex functions, so $s^\top y$ is always positive.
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
      let g = gradient(x);
      let s = scale(-1 / norm(g), g); // a first step of length 1
      let C;
      while (true) {
        x = add(x, s);
        yield x;
        const y = subtract(gradient(x), g);
        g = gradient(x);
        C ??= scale(dot(s, y) / dot(y, y), identity(x.length));
        C = bfgsUpdate(C, s, y);
        s = scale(-1, multiply(C, g));
      }
    cases:
      - label: Bowl
        spec:
          problem: { builtin: quadratic, gamma: =gamma, angle: =angle }
          start: [=u, =v]
          method: { name: bfgs, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 7 }
      - label: Steep walls
        spec:
          problem: { formula: '(x - y)^4 / 12 + x^2 / 2 + 2y^2' }
          start: [=u, =v + 2]
          method: { name: bfgs, step: { name: fixed, size: 1 } }
          stop: { maxIterations: 7 }
      - label: Four variables
        spec:
          problem: { builtin: diagonal-quadratic, condition: =gamma }
          start: [=u, 2, =v + 1, 1]
          method: { name: bfgs, step: { name: fixed, size: 1 } }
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
