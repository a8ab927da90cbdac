version: 1
exercises:
  - id: conjugate-partner
    kind: number
    title: A conjugate partner
    let:
      a: { from: 2, to: 3 }
      b: { pick: [-2, -1, 1, 2] }
      c: { from: 5, to: 8 }
      partner: -(b + c) / (a + b)
    where: [a + b > 1]
    prompt: >
      A quadratic has the Hessian $H = {{ [[a, b], [b, c]] }}$. The figure shows an exact search along $d = (1,\ 1)$.
      For which $u$ does a search along $d' = (u,\ 1)$ leave that work unspoiled?
    figure:
      spec:
        problem: { formula: '({{ a }} x1^2 + {{ 2 * b }} x1 x2 + {{ c }} x2^2) / 2' }
        start: [=-(c - b), =-(a - b)]
        method: { name: conjugate-gradient }
      views: [{ view: contours, x: [-9, 4], y: [-4.7, 3], width: 0.66, height: 280 }]
    after: 1
    label: $u =$
    answer: partner
    mistakes:
      - answer: -1
        feedback: That makes $d^\top d' = 0$, which is gradient descent's right angle. Put $H$ between the two.
      - answer: -c / a
        feedback: You left out the entries of $H$ that are off its diagonal.
      - answer: 1 / partner
        feedback: That is the ratio of the second entry to the first. Here the second is 1.
    hints:
      - The two must be conjugate, $d^\top H d' = 0$. Work out $Hd$ first.
    solution: >
      $Hd = {{ [a + b, b + c] }}$, and $d'$ must be perpendicular to that: ${{ a + b }}u + {{ b + c }} = 0$. In two variables
      there is only one such line, and from the end of the first search it leads through the minimum.

  - id: second-cg-direction
    kind: vector
    title: The second direction
    let:
      gamma: { from: 3, to: 6 }
      u: { from: -8, to: -5 }
      first: figure.events.conjugate[0]
      second: figure.events.conjugate[1]
    where: [u != -gamma]
    prompt: >
      Conjugate gradients start from ${{ [u, 1] }}$ on $\tfrac12(x_1^2 + {{ gamma }}x_2^2)$. The first direction is the
      residual $r_0 = {{ first.residual }}$, and after the first step the residual is $r_1 = {{ second.residual | 5 }}$.
      What is the next direction?
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma }
        start: [=u, 1]
        method: { name: conjugate-gradient }
      views: [{ view: contours, x: [-9, 2], y: [-3, 2], width: 0.66, height: 280 }]
    after: 1
    reveal: { views.0.layers: [parts] }
    label: $d_1 =$
    answer: second.direction
    tolerance: 1%
    mistakes:
      - answer: second.residual
        feedback: The residual alone is gradient descent's direction. Add a share $\beta$ of the old one.
      - answer: second.residual - second.beta * first.residual
        feedback: The old direction is *added*. The minus sign of Gram-Schmidt has gone into $\beta$.
      - answer: second.residual + sqrt(second.beta) * first.residual
        feedback: $\beta$ is the ratio of the *squared* lengths.
      - answer: second.residual + first.residual / second.beta
        feedback: Your $\beta$ is upside down. The new residual goes on top.
    hints:
      - $d_1 = r_1 + \beta d_0$, with $\beta = r_1^\top r_1 / r_0^\top r_0$.
      - As a check, $d_1$ should point from $x^{(1)}$ straight at the minimum.
    solution: >
      $\beta = {{ dot(second.residual, second.residual) }} / {{ dot(first.residual, first.residual) }} = {{ second.beta }}$,
      and $d_1 = r_1 + \beta r_0$. It is a multiple of $-x^{(1)} = {{ -second.x }}$, so the second step is the last.

  - id: cg-in-one-step
    kind: tune
    title: Done in one
    let:
      gamma: { from: 3, to: 5 }
      angle: { pick: [-35, -25, 25, 35] }
      axis: [cos(angle * pi / 180), sin(angle * pi / 180)]
    prompt: >
      On this bowl conjugate gradients usually need two steps. Move the start to a place, at least 3 from the minimum, from
      which the *first* step brings $f$ down to 1% of what it was.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma, angle: =angle }
        start: [-5, 0]
        method: { name: conjugate-gradient }
      views: [{ view: contours, x: [-6, 6], y: [-3.5, 3.5], width: 0.66, height: 320 }]
    answer: { start: -4 * axis }
    labels: { start: Start }
    then:
      values: part(tuned.iterates.f, 0, 2)
      left: values[-1] / values[0]
    goal: norm(answer) >= 3 and left <= 0.01
    mistakes:
      - when: norm(answer) < 3
        feedback: That is only {{ norm(answer) | 2 }} from the minimum. Coming closer does not change the shares.
      - when: left > 0.01
        feedback: The first step leaves {{ 100 * left | 2 }}% of $f$. It follows the gradient, which misses the minimum.
    hints:
      - The first direction is $-Hx$, and the way to the minimum is $-x$. When are the two parallel?
    solution: >
      When $Hx = \lambda x$, so the start must lie on an axis of the ellipses. Its error then involves a single eigenvalue,
      and a polynomial of degree one can put its root there. The short axis forgives more than the long one.

  - id: count-cg-steps
    kind: number
    title: Count the steps
    let:
      p: { from: 1, to: 2 }
      q: { from: 3, to: 5 }
      r: { from: 6, to: 8 }
      s: { from: 9, to: 12 }
      spectrum: [p, p, q, r, r, r, s, 14]
      distinct: 5
      x:
        pick:
          - [1, 2, 0, 1, 0, 2, 1, 1]
          - [0, 0, 1, 2, 1, 0, 0, 1]
          - [2, 0, 1, 0, 0, 0, 2, 0]
          - [0, 1, 2, 1, 1, 0, 1, 0]
          - [1, 1, 0, 2, 0, 1, 0, 0]
    prompt: >
      A quadratic has its minimum at the origin and a diagonal Hessian. In exact arithmetic, how many steps do conjugate
      gradients take from this start?
      $$\begin{aligned} \operatorname{diag}(H) &= {{ spectrum }} \\ x^{(0)} &= {{ x }} \end{aligned}$$
    figure:
      spec:
        problem: { builtin: diagonal-quadratic, eigenvalues: =spectrum }
        start: =x
        method: { name: conjugate-gradient }
      views: [{ view: convergence, x: [0, 8], y: [1e-6, 100], width: 0.66, height: 220 }]
    after: 1
    reveal: { views.0: { view: spectrum, y: [-1, 1.2], width: 0.66, height: 260 } }
    label: Steps
    answer: figure.iterations
    tolerance: 0
    mistakes:
      - answer: 8
        feedback: That is the bound for any problem in eight variables. One root of $q$ deals with every copy of an eigenvalue.
      - answer: distinct
        feedback: That many would do from *any* start. But this start has no error along some of the eigenvectors.
      - answer: sum(x != 0)
        feedback: You counted the coordinates that are in error. Those that share an eigenvalue go together.
    hints:
      - After $k$ steps, coordinate $i$ has been multiplied by $q(\lambda_i)$, for a polynomial $q$ of degree $k$.
      - Where must $q$ have its roots, for every coordinate to be zero?
    solution: >
      The polynomial needs a root at each distinct eigenvalue along which the start has any error. There are
      {{ figure.iterations }} of those. A coordinate that starts at zero stays there, whatever $q$ is.

  - id: cg-and-the-condition-number
    kind: choice
    title: A worse condition number
    let:
      root: { pick: [3, 4, 5, 10] }
      steps: { pick: [20, 30, 40] }
    prompt: >
      On a large quadratic whose eigenvalues are spread evenly, conjugate gradients need about {{ steps }} iterations. A
      finer model of the same thing has a condition number {{ root^2 }} times as large. About how many does the bound
      lead you to expect now, for the same accuracy?
    shuffle: false
    options:
      - text: '{{ steps }}'
        feedback: Newton's method is blind to the condition number. Conjugate gradients are not.
      - { text: '{{ steps * root }}', right: true }
      - text: '{{ steps * root^2 }}'
        feedback: That is how gradient descent would fare. Its count grows with $\kappa$ itself.
      - text: As many as there are variables
        feedback: That is a ceiling in exact arithmetic. On a large problem the run is over long before.
    hints:
      - Each step gains a factor $(\sqrt\kappa - 1)/(\sqrt\kappa + 1) \approx 1 - 2/\sqrt\kappa$.
    solution: >
      The count grows with $\sqrt\kappa$, so it is multiplied by $\sqrt{ {{ root^2 }} } = {{ root }}$. A preconditioner
      that undid the growth in $\kappa$ could cost nearly that many times as much for each iteration, and still pay.
