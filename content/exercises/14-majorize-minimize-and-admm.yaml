version: 1
exercises:
  - id: parabola-over-a-kink
    kind: formula
    title: A surrogate of your own
    let:
      p: { pick: [-4, -2, 2, 4, 5] }
      size: abs(p)
      twice: 2 * size
      half: size / 2
    prompt: >
      Away from its kink, $|x|$ does have a smooth surrogate. Find the parabola $s(x) = \alpha x^2 + \beta$ that majorizes it
      at $x = {{ p }}$.
    figure:
      spec: { problem: { formula: abs(x) }, start: [=p] }
      views: [{ view: graph, x: [-7, 7], y: [-0.5, 7], drag: false, height: 220 }]
    label: $s(x) =$
    variables: { x: [-6, 6] }
    answer: x^2 / twice + half
    mistakes:
      - answer: x^2 / size
        feedback: That has the right value at the point but twice the slope, so it crosses the graph.
      - answer: x^2 / (2 * size)
        feedback: The slope is right. Now lift it until it touches.
    hints:
      - A smooth surrogate has both the value and the slope of the function at the point.
    solution: >
      The slopes agree if $\alpha = 1/{{ 2 * size }}$, and then the values agree if $\beta = {{ size / 2 }}$. The difference is
      $s(x) - |x| = (|x| - {{ size }})^2/{{ 2 * size }}$, which is never negative. Doing this to every weight turns the
      lasso into a series of ridge regressions.

  - id: bottom-of-the-bound
    kind: predict
    title: The bottom of the bound
    let:
      far: { from: 2, to: 3 }
      w: { from: -4, to: -2, step: 0.5 }
      here: { evaluate: { x: [=w] } }
      g: here.gradient[0]
      bound: (2 * far^2 + 2) / 16
    prompt: >
      A logistic model has one weight, no intercept and no penalty. Its four cases have $x = {{ [-far, -1, 1, far] }}$. At
      $w = {{ w }}$ the mean loss has the slope ${{ g }}$. Where does majorize-minimize go next?
    figure:
      spec:
        problem:
          model: logistic
          X: [[=-far], [-1], [1], [=far]]
          y: [0, 1, 0, 1]
          lambda: 0
          intercept: false
        start: [=w]
        method: { name: majorize-minimize }
        stop: { tolerance: 1e-3 }
      views: [{ view: graph, x: [-4.5, 2.5], y: [0, 7.5], height: 280 }]
    reveal: { views.0.layers: [surrogate], at: 2 }
    label: $w^+ =$
    tolerance: 0.1
    mistakes:
      - answer: '[w - g / (4 * bound)]'
        feedback: No case can curve by more than $\tfrac14 x_i^2$. Keep both that quarter and the $1/n$ of the mean.
    hints:
      - The surrogate is a parabola with the curvature $B = \frac{1}{4n} \sum_i x_i^2$.
    solution: >
      The bound is $B = {{ 2 * far^2 + 2 }}/16 = {{ bound }}$, so $w^+ = w - f'(w)/B = {{ figure.iterates[1].x[0] }}$. The
      true curvature here is only {{ here.hessian[0][0] }}, which would send Newton's method far out of the picture.

  - id: one-ista-step
    kind: predict
    title: Step, then shrink
    let:
      w: { pick: [[-1, 2], [-1.5, 2], [-1, 2.5], [-1.5, 2.5]] }
      response: { pick: [[3, -1], [4, -1], [3, -2], [4, -2]] }
      penalty: { pick: [1.5, 2] }
      t: 0.5
      move: figure.events["gradient-step"][0]
      v: move.point
      next: figure.iterates[1].x
    where:
      [
        sum(next == 0) == 1,
        smallest(t * penalty - abs(v)) < -0.2,
        largest(t * penalty - abs(v)) > 0.2,
      ]
    prompt: >
      ISTA is at $w = {{ w }}$ on a lasso with $\lambda = {{ penalty }}$. The gradient of the loss there is
      ${{ move.gradient }}$, and the step size is $t = {{ t }}$. Place the next iterate.
    figure:
      spec:
        problem:
          {
            model: lasso,
            X: [[1.2, 0], [0.4, 1]],
            y: =response,
            lambda: =penalty,
            intercept: false,
          }
        start: =w
        method: { name: ista, size: =t }
      views: [{ view: contours, x: [-2.5, 3.5], y: [-2, 3.4], height: 320 }]
    reveal: { views.0.layers: [proximal], at: 2 }
    label: $w^+ =$
    tolerance: 0.1
    mistakes:
      - { answer: v, feedback: That is the gradient step. The threshold comes next. }
      - answer: sign(v) * max(abs(v) - penalty, 0)
        feedback: The threshold is $t\lambda$, not $\lambda$.
      - answer: v - t * penalty * sign(v)
        feedback: A weight that reaches zero stops there.
      - answer: v - t * penalty * sign(w)
        feedback: That is a subgradient step. ISTA applies the threshold *after* the gradient step.
    hints:
      - Take a plain gradient step on the loss. Then move each coordinate toward zero by $t\lambda$.
    solution: >
      The gradient step reaches $v = {{ v }}$. The soft threshold at $t\lambda = {{ t * penalty }}$ gives ${{ next }}$, with one
      weight exactly zero.

  - id: second-round-of-admm
    kind: vector
    title: A round of ADMM
    let:
      target: { from: 3, to: 6 }
      penalty: { from: 1, to: 4 }
      rho: { pick: [2, 6] }
      z: { from: -2, to: -1 }
      fits: figure.events["w-update"].w
      cuts: figure.events["z-update"].z
      sums: figure.events["u-update"].u
      second: '[fits[1][0], cuts[1][0], sums[1][0]]'
    where: [figure.iterations > 2, 'second[1] > 0']
    prompt: >
      ADMM minimizes $({{ target }} - w)^2 + \lambda|w|$ with $\lambda = {{ penalty }}$ and $\rho = {{ rho }}$. After its first round it has
      $z = {{ cuts[0][0] }}$ and $u = {{ sums[0][0] }}$. Carry out the three updates of the second.
    figure:
      spec:
        problem: { model: lasso, X: [[1]], y: [=target], lambda: =penalty, intercept: false }
        start: [=z]
        method: { name: admm, rho: =rho }
      views: [{ view: graph, x: [-2.5, 6.5], height: 240 }]
    after: 1
    label: $(w, z, u) =$
    answer: second
    tolerance: 0.01
    mistakes:
      - when: 'abs(answer[0] - second[0]) > 0.01'
        feedback: Look again at $w$. It minimizes the loss plus $\frac\rho2 (w - z + u)^2$.
      - when: 'abs(answer[1] - second[1]) > 0.01'
        feedback: Your $w$ is right. The threshold is $\lambda/\rho$, and it is applied to $w + u$.
      - when: 'abs(answer[2] - second[2]) > 0.01'
        feedback: Both copies are right. Add their difference $w - z$ to the old $u$.
    hints:
      - With one case at $x = 1$, the first update is $w = \big(2y + \rho(z - u)\big)/(2 + \rho)$.
    solution: >
      First $w = \big({{ 2 * target }} + {{ rho }} \cdot ({{ cuts[0][0] - sums[0][0] }})\big)/{{ 2 + rho }} = {{ second[0] }}$. Then
      $z = \operatorname{soft}({{ second[0] + sums[0][0] }},\ {{ penalty / rho }}) = {{ second[1] }}$, and
      $u = {{ second[2] }}$. The force $\rho u$ now equals $\lambda$, the penalty's slope at a positive $z$.

  - id: tune-the-coupling
    kind: tune
    title: Tune the spring
    let:
      # λ, a good ρ, and the poor one that the figure opens with.
      setting: { pick: [[0.5, 0.2, 0.03], [1, 0.3, 0.05], [2, 0.4, 0.1], [5, 0.8, 5], [20, 2, 20]] }
      good:
        data: { set: diabetes }
        run:
          problem: { model: lasso, lambda: '=setting[0]', standardize: true }
          method: { name: admm, rho: '=setting[1]' }
      budget: 5 * ceil(good.iterations / 4)
    prompt: >
      ADMM solves the lasso on the diabetes data with $\lambda = {{ setting[0] }}$. Find a fixed $\rho$ with which it converges
      in at most {{ budget }} iterations. Let the residuals guide you.
    figure:
      data: { set: diabetes }
      spec:
        problem: { model: lasso, lambda: '=setting[0]', standardize: true }
        method: { name: admm, rho: '=setting[2]' }
        stop: { maxIterations: 200 }
      views:
        - view: series
          event: u-update
          fields: { primalResidual: primal, dualResidual: dual }
          y: { field: primalResidual, label: Residuals, log: true, range: [1e-7, 100] }
          height: 260
      controls: [{ set: method.rho, min: 0.005, max: 50 }]
    answer: { method.rho: 'setting[1]' }
    goal: tuned.status == "converged" and tuned.iterations <= budget
    mistakes:
      - when: 'answer > setting[1]'
        feedback: The spring is too stiff. The copies agree, but they move slowly.
      - when: 'answer < setting[1]'
        feedback: The spring is too slack. The copies take too long to agree.
    hints:
      - If the dual residual stays a hundred times above the primal one, lower $\rho$. If it stays that far below, raise it.
    solution: >
      With $\rho = {{ setting[1] }}$ the two residuals fall together, and the run takes {{ good.iterations }}
      iterations. Every $\rho$ converges in the end, but one ten times too large or small is much slower.

  - id: choose-the-method
    kind: choice
    title: Which method?
    let:
      job: { from: 0, to: 3 }
      task:
        value:
          - fit a logistic regression with 30 columns and 2,000 rows to twelve digits, in as few iterations as possible
          - minimize a smooth function of a million variables to six digits, given only its values and gradients
          - find every penalty at which a column enters or leaves a lasso with 50 columns
          - fit a linear classifier roughly to a billion rows, with time for only one pass
    prompt: You must {{ task[job] }}. Which method suits the job best?
    options:
      - text: Newton's method with a line search
        right: job == 0
        feedback: Newton's method needs a smooth function, a Hessian small enough to factorize, and several passes over the data.
      - text: L-BFGS
        right: job == 1
        feedback: L-BFGS needs a smooth function and dozens of whole gradients. Something else here fits better.
      - text: LARS
        right: job == 2
        feedback: LARS follows the path of a lasso, and does nothing else.
      - text: Stochastic gradients
        right: job == 3
        feedback: Stochastic gradients give a few digits cheaply, but never an exact answer.
      - text: The subgradient method
        feedback: That is the last resort, for kinks with no structure that we can use.
    hints:
      - Ask the four questions of the closing guide. Which of them does this job turn on?
    solution: >
      Few variables and many digits call for Newton's method. With a million variables only $O(p)$ memory will do, which means
      L-BFGS. Exact knots are what LARS computes. And when one pass is all there is, only stochastic steps get anywhere.
