version: 1
exercises:
  - id: relu-poll
    kind: choice
    title: 'Poll: the corner of a ReLU'
    prompt: The ReLU of neural networks is $f(x) = \max(0, x)$. What is its subdifferential at $x = 0$?
    figure:
      spec: { problem: { formula: 'max(0, x)' }, start: [0] }
      views: [{ view: graph, x: [-2, 2], y: [-1, 2], drag: false, height: 220 }]
    reveal: { views.0.layers: [{ layer: support, at: 0, slope: 0.5 }] }
    shuffle: false
    options:
      - text: The set $\{0\}$
        feedback: The level line does support the graph. Would it still, if it were tilted up a little?
      - text: The set $\{0, 1\}$
        feedback: Those are the two one-sided slopes. Does the line of slope $\tfrac12$ through the corner cut the graph?
      - { text: 'The interval $[0, 1]$', right: true }
      - text: The interval $[-1, 1]$
        feedback: That belongs to $|x|$. Here a line of negative slope rises above the flat half of the graph.
      - text: It is empty
        feedback: There is no derivative at the corner, but there are lines through it that stay below the graph.
    hints:
      - For which $g$ is $\max(0, y) \ge gy$ for every $y$? Try $y = 1$ and $y = -1$.
    solution: >
      We need $\max(0, y) \ge gy$ for all $y$. A positive $y$ asks for $g \le 1$, and a negative one for $g \ge 0$. So we get
      both one-sided slopes, and everything between them.

  - id: slopes-at-a-kink
    kind: vector
    title: Add up the slopes
    let:
      a: { from: 2, to: 4 }
      b: { from: 2, to: 5 }
      p: { from: 1, to: 2 }
      sides: { subdifferential: { x: [=p] } }
    where: [a != b, b != p]
    prompt: >
      The function $f(x) = \tfrac12 x^2 + {{ a }}\,|x - {{ p }}| + {{ b }}\max(0,\ {{ p }} - x)$ has a kink at $x = {{ p }}$. Its
      subdifferential there is an interval. Give the lower end and then the upper one.
    figure:
      spec:
        problem: { formula: 'x^2/2 + {{ a }} abs(x - {{ p }}) + {{ b }} max(0, {{ p }} - x)' }
        start: [=p]
      views: [{ view: graph, x: [-1, 4], y: [-3, 16], drag: false, height: 260 }]
    reveal: { views.0.layers: [{ layer: support, at: =p, slope: 0 }] }
    label: Ends
    answer: '[sides.left, sides.right]'
    tolerance: 0.01
    mistakes:
      - answer: '[-a - b, a]'
        feedback: The smooth term has a slope too, and it shifts the whole interval.
      - answer: '[p - a, p + a + b]'
        feedback: The last term falls as $x$ rises toward the kink, so its slopes are not positive.
      - answer: '[sides.right, sides.left]'
        feedback: Those are the ends, but the lower one comes first.
    hints:
      - Find the subdifferential of each term, and use the rule for sums.
    solution: >
      The three terms give $\{ {{ p }} \}$, $[-{{ a }}, {{ a }}]$ and $[-{{ b }}, 0]$. Their sums fill
      $[{{ sides.left }}, {{ sides.right }}]$. That contains zero, so the kink is the minimizer.

  - id: a-step-uphill
    kind: predict
    title: A step across the crease
    let:
      c: { from: 2, to: 3 }
      u: { from: -3, to: -1.5, step: 0.5 }
      v: { pick: [-0.2, -0.1, 0.1, 0.2] }
      t: { pick: [0.4, 0.5] }
      g: '[-1, c * sign(v)]'
    where: ['figure.iterates[1].f > figure.iterates[0].f']
    prompt: >
      The subgradient method stands at ${{ [u, v] }}$ on $f = |x_1| + {{ c }}\,|x_2|$, and its step size is $t = {{ t }}$.
      Place its next point.
    figure:
      spec:
        problem: { formula: 'abs(x1) + {{ c }} abs(x2)' }
        start: [=u, =v]
        method: { name: subgradient, step: { name: fixed, size: =t } }
        stop: { maxIterations: 10 }
      views: [{ view: contours, x: [-4, 1], y: [-1.7, 1.7], height: 300 }]
    tolerance: 0.15
    mistakes:
      - answer: '[u + t, 0]'
        feedback: The method does not know where the crease is, so it does not stop there.
      - answer: '[u + t, v - t * sign(v)]'
        feedback: The second term has the slope $\pm {{ c }}$, not $\pm 1$.
    hints:
      - Neither coordinate is zero, so the only subgradient is the gradient. It depends on their signs alone.
    solution: >
      Here $g = {{ g }}$, so $x - tg = {{ figure.iterates[1].x }}$. The value of $f$ *rises*, from {{ figure.iterates[0].f }}
      to {{ figure.iterates[1].f }}. That is why the method keeps its best point.

  - id: shrink-but-arrive
    kind: tune
    title: Shrink, but arrive
    let:
      c: { from: 2, to: 3 }
      u: { from: 2.5, to: 4, step: 0.25 }
      v: { from: 0.5, to: 1, step: 0.1 }
    prompt: >
      The steps on $|x_1| + {{ c }}\,|x_2|$ are $t_1/k^q$, and there are 60 of them. Choose $t_1$ and $q$ so that the *last*
      ten values of $f$ are all below 0.25. A lucky best point is not enough.
    figure:
      spec:
        problem: { formula: 'abs(x1) + {{ c }} abs(x2)' }
        start: [=-u, =v]
        method: { name: subgradient, step: { name: decay, size: 0.3, power: 0 } }
        stop: { maxIterations: 60 }
      views:
        - { view: contours, x: [-4.4, 1], y: [-1.5, 1.5], height: 280 }
        - view: series
          event: iterate
          y: { field: f, label: The value of $f$, log: true, range: [0.01, 10] }
      controls:
        - { set: method.step.size, min: 0.02, max: 2 }
        - { set: method.step.power, min: 0, max: 2 }
    answer: { method.step.size: u / 4, method.step.power: 1 }
    labels: { method.step.size: $t_1 =$, method.step.power: $q =$ }
    then: { worst: 'largest(part(tuned.iterates.f, -10))' }
    goal: worst < 0.25 or tuned.status == "converged"
    mistakes:
      - when: 'tuned.iterates[-1].x[0] < -0.1'
        feedback: The steps add up to too little, and the run has not arrived.
      - when: worst >= 0.25
        feedback: The run arrives, but its last steps are so long that $f$ still bounces up to {{ worst }}.
    hints:
      - Each step moves $x_1$ by exactly $t$, so the steps must add up to about {{ u }} or more.
      - A step across the crease can raise $f$ by about ${{ c * c }}\,t$. How short must the late steps be?
    solution: >
      The steps must add up to the distance, and yet end small. With $q = 1$ the first fifty add up to $4.5\,t_1$, and the
      rest are below $t_1/50$. So $t_1 = {{ u / 4 }}$ does both.

  - id: one-hinge-update
    kind: vector
    title: One case, one update
    let:
      w: { pick: [[1, -1], [2, -1], [1, 0.5], [2, 0.5]] }
      row: { pick: [[1, 2], [2, 1], [-1, 2], [2, -1], [1, -2]] }
      label: { pick: [-1, 1] }
      penalty: { pick: [0.25, 0.5, 1] }
      t: 0.1
      margin: label * dot(w, row)
      shrunk: (1 - 2 * t * penalty) * w
      step:
        run:
          problem: { model: hinge, X: [=row], y: [=label], lambda: =penalty, intercept: false }
          start: =w
          method: { name: stochastic-subgradient, step: { name: fixed, size: =t } }
          stop: { maxIterations: 1 }
    where: [margin != 1]
    prompt: >
      A support vector machine has no intercept, the weights $w = {{ w }}$ and $\lambda = {{ penalty }}$. The stochastic
      subgradient method draws the case $x_i = {{ row }}$, with the label $y_i = {{ label }}$, and takes a step of size
      $t = {{ t }}$. What are the new weights?
    label: $w^+ =$
    answer: step.iterates[1].x
    tolerance: 0.005
    mistakes:
      - answer: if(margin < 1, shrunk, shrunk + t * label * row)
        feedback: Work out the margin $y_i w^\top x_i$ again. The hinge is flat only where it is above 1.
      - answer: w + if(margin < 1, t, 0) * label * row
        feedback: The penalty shrinks the weights at every step, whatever the margin.
      - answer: shrunk - t * label * row
        feedback: The step is against the subgradient $-y_i x_i$, so $t y_i x_i$ is added, and only if the margin is below 1.
    hints:
      - First find the margin. It decides whether the loss has a slope.
    solution: >
      The penalty shrinks the weights to $(1 - 2t\lambda)\,w = {{ shrunk }}$. The margin is {{ margin }}, which is
      {{ if(margin < 1, "below 1, so the case adds its share", "above 1, so the case adds nothing") }}:
      $w^+ = {{ step.iterates[1].x }}$.
