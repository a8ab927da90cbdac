version: 1
exercises:
  - id: where-the-path-begins
    kind: number
    title: Where the path begins
    let:
      one: { pick: [[1, 2, 3, 6], [0, 1, 3, 4], [2, 2, 4, 4]] }
      two: { pick: [[5, 3, 0, 0], [6, 4, 2, 0], [7, 1, 3, 1]] }
      response: { pick: [[1, 2, 4, 5], [0, 3, 3, 6], [2, 1, 5, 8]] }
      r: response - mean(response)
      pulls: '[dot(one, r), dot(two, r)] / 2'
      path:
        run:
          problem:
            model: lasso
            X:
              - ['=one[0]', '=two[0]']
              - ['=one[1]', '=two[1]']
              - ['=one[2]', '=two[2]']
              - ['=one[3]', '=two[3]']
            y: =response
          method: { name: lars }
      top: path.events.knot[0].lambda
    where: ['abs(pulls[0]) != abs(pulls[1])']
    prompt: >
      A lasso with an intercept has the columns $X_1 = {{ one }}$ and $X_2 = {{ two }}$, not standardized, and the responses
      $y = {{ response }}$. What is the least $\lambda$ at which both weights are zero?
    label: $\lambda_{\max} =$
    answer: top
    mistakes:
      - answer: top / 2
        feedback: That is scikit-learn's `alpha`. Our loss has no $\tfrac12$ in front, so its gradient has the factor $2/n$.
      - answer: smallest(abs(pulls))
        feedback: The other column pulls harder. It is the size of a correlation that counts, not its sign.
      - answer: max(dot(one, response), dot(two, response)) / 2
        feedback: With no weights the intercept is still $\bar y$, so subtract that from the responses first.
    hints:
      - At $w = 0$ the residuals are $y - \bar y$. Find each column's correlation with them.
    solution: >
      The residuals are ${{ r }}$, and the correlations $\frac2n X_j^\top r$ are ${{ pulls }}$. Zero is optimal as long as neither
      is larger in size than $\lambda$, so $\lambda_{\max} = {{ top }}$.

  - id: which-enters-next
    kind: predict
    what: variable
    title: Which variable enters next?
    let:
      columns:
        pick:
          - [age, sex, bp, ldl, hdl]
          - [age, bp, tc, ldl, tch]
          - [age, tc, ldl, tch, ltg]
          - [age, sex, hdl, tch, ltg]
          - [bmi, ldl, hdl, tch, ltg]
          - [age, bmi, tc, ldl, glu]
          - [bmi, hdl, tch, ltg, glu]
    prompt: >
      LARS has taken in two of these five columns of the diabetes data. As $\lambda$ falls further, the walls at
      $\pm\lambda$ close in and the other correlations move. Which column reaches a wall first?
    figure:
      data: { set: diabetes, columns: =columns }
      spec:
        problem: { model: lasso, standardize: true }
        method: { name: lars }
      views: [{ view: correlations, height: 240 }]
    after: 2
    reveal: { at: 8 }
    hints:
      - The column nearest to a wall may be backing away from it almost as fast as the wall comes on.
      - When $\lambda$ has fallen by $\delta$, a correlation is $c - \delta \cdot dc/d\lambda$. Set that equal to $\pm(\lambda - \delta)$.
    solution: >
      With the rate $r = dc/d\lambda$, a column meets the upper wall when $\lambda$ has fallen by $(\lambda - c)/(1 - r)$,
      and the lower one at $(\lambda + c)/(1 + r)$. The least positive fall wins, here
      {{ figure.events.knot[1].lambda - figure.events.knot[2].lambda }}. The winner was not the nearest. The rate counts as
      much as the distance, and a correlation can even cross zero and reach the far wall first.

  - id: a-model-of-this-size
    kind: tune
    title: A model of a given size
    let:
      size: { from: 4, to: 8 }
      exact:
        data: { set: boston, omit: [black] }
        run: { problem: { model: lasso, standardize: true }, method: { name: lars } }
      above: exact.events.knot[size - 1].lambda
      below: exact.events.knot[size].lambda
    where: [above > 1.1 * below]
    prompt: >
      A report on the standardized Boston data has room for exactly {{ size }} columns. Find a $\lambda$ at which the lasso chooses that
      many, and shrinks them as little as it can: within 10% of the least such $\lambda$.
    figure:
      data: { set: boston, omit: [black] }
      spec:
        problem: { model: lasso, lambda: 10, standardize: true }
        method: { name: coordinate-descent }
        stop: { tolerance: 1e-10 }
      views: [{ view: weights, height: 300 }]
      controls: [{ set: problem.lambda, min: 0.05, max: 15, falling: true }]
    answer: { problem.lambda: 'significant(1.05 * below, 3)' }
    then: { active: sum(tuned.weights != 0) }
    goal: active == size and tuned.problem.lambda <= 1.1 * below
    mistakes:
      - { when: active != size, feedback: 'That model has {{ active }} of the columns.' }
      - when: active == size
        feedback: The count is right, but $\lambda$ can fall further before the next column enters.
    hints:
      - Lower $\lambda$ until one column too many has entered, and then go back a little. Typing is finer than dragging.
    solution: >
      The active set changes only at knots. It has {{ size }} columns between those at $\lambda = {{ above }}$ and
      ${{ below }}$. Along that piece the loss falls with $\lambda$, so its lower end fits best. LARS finds these knots without a search.

  - id: one-standard-error
    kind: number
    title: The one-standard-error rule
    let:
      shuffle: { from: 1, to: 20 }
      grid: { pick: [[40, 20, 10, 5, 2], [48, 24, 12, 6, 2], [32, 16, 8, 4, 1]] }
      fits:
        data: { set: diabetes }
        run:
          problem: { model: lasso, standardize: true }
          method: { name: cross-validation, folds: 5, lambdas: =grid }
          seed: =shuffle
      curve: fits.crossValidation
      loss: round(curve.mean, 0)
      se: round(curve.standardError, 0)
      best: argmin(curve.mean)
      limit: loss[best] + se[best]
    where:
      - smallest(abs(loss - limit)) > 5
      - sum(loss == loss[best]) == 1
      - curve.oneStandardErrorLambda != curve.bestLambda
    prompt: |
      Five-fold cross-validation of the lasso on the diabetes data gives this table. Which $\lambda$ does the one-standard-error rule choose?

      | $\lambda$ | Mean held-out loss | Standard error |
      |---|---|---|
      | {{ grid[0] }} | {{ loss[0] }} | {{ se[0] }} |
      | {{ grid[1] }} | {{ loss[1] }} | {{ se[1] }} |
      | {{ grid[2] }} | {{ loss[2] }} | {{ se[2] }} |
      | {{ grid[3] }} | {{ loss[3] }} | {{ se[3] }} |
      | {{ grid[4] }} | {{ loss[4] }} | {{ se[4] }} |
    label: $\lambda =$
    answer: curve.oneStandardErrorLambda
    tolerance: 0
    mistakes:
      - answer: curve.bestLambda
        feedback: That has the least mean loss. The rule goes on to the simplest model that is about as good.
      - when: answer > curve.oneStandardErrorLambda
        feedback: That is too far. The standard error to use is the one in the row with the least loss.
    hints:
      - Add the least mean loss and its standard error. Which rows stay below that?
    solution: >
      The least loss is {{ loss[best] }}, and one standard error above it is {{ limit }}. The largest $\lambda$ that stays
      below this is {{ curve.oneStandardErrorLambda }}.

  - id: reading-the-resamples
    kind: choice
    title: Reading the resamples
    let:
      draw: { from: 1, to: 50 }
      penalty: { from: 4, to: 8 }
      shares: figure.events.resample[-1].frequencies
      shaky: argmin(abs(shares - 0.5))
    where: ['abs(shares[shaky] - 0.5) < 0.2']
    prompt: >
      The lasso with $\lambda = {{ penalty }}$ is fitted to 40 resamples of the diabetes data. Look at the row of
      **{{ figure.names[shaky] }}**. What does it show?
    figure:
      data: { set: diabetes }
      spec:
        problem: { model: lasso, lambda: =penalty, standardize: true }
        method: { name: resampled-selection, resamples: 40 }
        seed: =draw
      views: [{ view: selection, height: 290 }]
    options:
      - text: Whether it is chosen depends on the luck of the sample.
        right: true
      - text: The solver stopped too early on some resamples.
        feedback: Each resample is a different problem, and their exact solutions differ.
      - text: The column has nothing to do with the disease.
        feedback: A zero weight says only that the column added little to the others, at this penalty.
      - text: The column affects about {{ round(100 * shares[shaky], 0) }}% of the patients.
        feedback: The percentage counts fits, not patients. Each fit has one weight for everybody.
    hints:
      - What differs between one vertical strip and the next?
    solution: >
      The column's pull varies from one resample to the next, and the luck of the draw decides whether it exceeds $\lambda$.
      One fit would report it as
      simply in or out, and hide that.
