version: 1
exercises:
  - id: poll-gradient-descends
    kind: choice
    title: 'A poll: gradient descent'
    prompt: >
      The curvature of $f$ is at most $L$, and its gradient is not yet zero. Can a well-chosen step size make *every*
      iteration of gradient descent lower $f$?
    shuffle: false
    options:
      - text: Yes, and one fixed step size will do for the whole run.
        right: true
      - text: Yes, but only if a line search chooses it afresh each time.
        feedback: A line search is one way. But the bound on the curvature holds everywhere, and so does the step that it allows.
      - text: Only if $f$ is convex.
        feedback: Convexity decides where the run ends up. The negative gradient points downhill on any smooth function.
      - text: No. Sooner or later a step overshoots.
        feedback: The step is $t$ times the gradient, so it shortens by itself as the ground levels out.
    hints:
      - Along $-\nabla f$ the gain is of order $t$, and what curvature takes back is of order $t^2$.
    solution: Yes. Any fixed $t$ below $2/L$ lowers $f$ wherever the gradient is not zero.

  - id: poll-sgd-descends
    kind: choice
    title: 'A poll: SGD'
    prompt: >
      Now $f$ is the mean loss of a regression on noisy data. Can a well-chosen step size make *every* update of SGD lower $f$?
    shuffle: false
    options:
      - text: Yes, any step below $2/L$.
        feedback: That bound is for a step against the gradient of $f$. SGD steps against the gradient of one $f_i$.
      - text: Yes, if the step is small enough.
        feedback: A small step lowers the loss of the case in hand. Must the other cases agree with it?
      - text: Yes, if the steps shrink like $1/k$.
        feedback: Such a schedule makes the run converge, but it changes only the lengths of the steps, not their directions.
      - text: No, whatever the step size.
        right: true
    hints:
      - Start at the minimizer of $f$. Is the gradient of each single case zero there?
    solution: >
      No. Near the minimum the cases pull in all directions, and some of those lead uphill for $f$. A step size can
      shorten such a step, but it cannot turn it round.

  - id: sgd-one-case
    kind: predict
    title: One case, one step
    let:
      w: { from: -1, to: 0, step: 0.5 }
      b: { from: -1, to: 2, step: 1 }
      t: { pick: [0.1, 0.15] }
      order: { from: 1, to: 50 }
      xs: { value: [-2, -1, 1, 2] }
      ys: { value: [-1, 1, 2, 3] }
      i: figure.events.batch[0].rows[0]
      r: ys[i] - w * xs[i] - b
    where: [abs(r) >= 2, w != 0]
    prompt: >
      SGD fits a ridge regression with $\lambda = 1$ and $t = {{ t }}$, from $(w, b) = ({{ w }}, {{ b }})$. The shuffle
      deals the case $x = {{ xs[i] }}$, $y = {{ ys[i] }}$ first. Where does that one update lead?
    figure:
      spec:
        problem: { model: ridge, X: [[-2], [-1], [1], [2]], y: [-1, 1, 2, 3], lambda: 1 }
        start: [=w, =b]
        method: { name: sgd, step: { name: fixed, size: =t } }
        stop: { maxIterations: 1 }
        seed: =order
      views:
        - { view: fit, x: [-2.5, 2.5], y: [-3, 4.5] }
        - { view: contours, x: [-1.5, 2], y: [-1.8, 2.8], layers: [case-lines] }
      pace: event
    answer: figure.events.batch[0].x
    label: $(w, b)^+ =$
    tolerance: 0.08
    mistakes:
      - answer: '[w + 2 * t * r * xs[i], b + 2 * t * r]'
        feedback: That is the pull of the case alone. The penalty also shrinks $w$, by the factor $1 - 2t\lambda$.
      - answer: '[(1 - 2 * t) * w + 2 * t * r * xs[i], (1 - 2 * t) * b + 2 * t * r]'
        feedback: The intercept pays no penalty, so it does not shrink.
      - answer: '[(1 - t) * w + t * r * xs[i], b + t * r]'
        feedback: The derivative of a square brings a factor of 2.
    hints:
      - Begin with the residual $r = y - wx - b$.
      - Then $w^+ = (1 - 2t\lambda)\,w + 2t\,r\,x$ and $b^+ = b + 2t\,r$.
    solution: >
      The residual is $r = {{ r }}$. The weight shrinks to ${{ (1 - 2 * t) * w }}$ and then changes by
      $2t\,r\,x = {{ 2 * t * r * xs[i] }}$, while the intercept changes by $2t\,r = {{ 2 * t * r }}$. The other three cases
      play no part.

  - id: sgd-schedule
    kind: tune
    title: Get under the noise floor
    let:
      sample: { from: 1, to: 200 }
    prompt: >
      This run has a fixed step, and is stuck at its noise floor. Choose a schedule $t_1/k^q$ that keeps the error
      $f - f^*$ below $10^{-4}$ at the end of each of the last five of its 20 passes.
    figure:
      data:
        {
          generate:
            { rows: 40, columns: 2, weights: [1, 1], correlation: 0.5, noise: 1, seed: =sample },
        }
      spec:
        problem: { model: ridge, lambda: 0, intercept: false }
        start: [-1.5, 2]
        method: { name: sgd, step: { name: decay, size: 0.1, power: 0 } }
        stop: { maxIterations: 20, tolerance: 0 }
      views:
        - { view: contours, x: [-1.8, 2], y: [-0.2, 2.6], width: 0.45 }
        - { view: convergence, y: [1e-7, 10], width: 0.55 }
      controls:
        - { set: method.step.size, min: 0.001, max: 0.2, log: true }
        - { set: method.step.power, min: 0, max: 3, log: false }
    answer: { method.step.size: 0.07, method.step.power: 1.2 }
    labels: { method.step.size: $t_1 =$, method.step.power: $q =$ }
    then:
      errors: part(tuned.iterates.f, 16, 21) - tuned.facts.minimum
    goal: largest(errors) < 0.0001
    mistakes:
      - when: answer[0] / 20^answer[1] > 0.004
        feedback: The last steps are still long, and their noise holds the error at up to {{ largest(errors) | 2 }}.
      - when: largest(errors) >= 0.0001
        feedback: >
          The error is still up to {{ largest(errors) | 2 }}. If its curve is smooth, the steps have become too short to finish
          the journey. If it is jagged, they are still too long.
    hints:
      - A small fixed step has a low floor, but takes too long to reach it. You need long steps first and short ones later.
      - Keep $t_1$ fairly large, and try $q$ between 1 and 1.5.
    solution: >
      The first passes must cover the distance, and the last must be quiet. A first step a little below 0.1 with $q$ a little above 1 does
      both. With a much larger $q$ the steps add up to too little, and the run freezes short of the minimum. Robbins and Monro
      ask for $q \le 1$, but that is to cover *any* distance. This run has only a short way to go.

  - id: sgd-batch-size
    kind: number
    title: The price of quiet
    let:
      size: { pick: [4, 8, 16] }
      noise: { pick: [1.2, 1.8, 2.4] }
      factor: { pick: [2, 3, 6] }
    prompt: >
      On a very large data set, the gradient of a batch of {{ size }} cases misses the full gradient by {{ noise }}, as a root
      mean square. How large must the batch be to bring that down to {{ noise / factor }}?
    label: $B =$
    answer: size * factor^2
    tolerance: 0
    mistakes:
      - answer: size * factor
        feedback: That divides the *squared* error by {{ factor }}. The error itself falls only like $1/\sqrt B$.
      - answer: factor^2
        feedback: That is the factor by which the batch must grow.
    hints:
      - The mean squared error of a batch is $V/B$.
    solution: >
      To divide the error by {{ factor }}, divide its square by {{ factor^2 }}. That takes
      ${{ factor^2 }} \times {{ size }} = {{ size * factor^2 }}$ cases, and {{ factor^2 }} times the work for each step.

  - id: adam-first-step
    kind: predict
    title: Adam's first step
    let:
      gamma: { pick: [10, 20, 40] }
      u: { pick: [-3, -2.5, 2.5, 3] }
      v: { pick: [-1.5, -1, 1, 1.5] }
      alpha: { pick: [0.5, 0.75] }
      g: '[u, gamma * v]'
    prompt: >
      Adam starts at $({{ u }}, {{ v }})$ on $\tfrac12(x_1^2 + {{ gamma }}x_2^2)$, where the gradient is ${{ g }}$. It has
      $\alpha = {{ alpha }}$, $\beta_1 = 0.9$ and $\beta_2 = 0.999$. Place its first iterate.
    figure:
      spec:
        problem: { builtin: quadratic, gamma: =gamma }
        start: [=u, =v]
        method: { name: adam, size: =alpha }
        stop: { maxIterations: 40 }
      views: [{ view: contours, x: [-3.5, 3.5], y: [-1.8, 1.8], width: 1 }]
    tolerance: 0.12
    mistakes:
      - answer: '[u, v] - alpha * g / norm(g)'
        feedback: That divides by the length of the whole gradient. Adam divides each coordinate by its own size.
      - answer: '[u, v] - alpha * sqrt(10) * g / abs(g)'
        feedback: That is the step without the corrections for starting at zero. Divide $m$ by $1 - \beta_1$ and $v$ by $1 - \beta_2$.
    hints:
      - After one update, $m = (1 - \beta_1)\,g$ and $v_j = (1 - \beta_2)\,g_j^2$. What do the corrections make of them?
    solution: >
      The corrections give back exactly $g_j$ and $g_j^2$, so each coordinate moves by $-\alpha\, g_j/|g_j|$. That is
      {{ alpha }} toward zero in both, however different their slopes, and leads to ${{ figure.iterates[1].x }}$.
