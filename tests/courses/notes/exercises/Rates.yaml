version: 1
exercises:
  - id: rate
    kind: choice
    title: The gap \(\gap\)
    let:
      k: { from: 2, to: 9 }
    prompt: |
      Each step costs $5 and a restart costs $10. By @thm-rate [@nocedal2006, p. 42],[^why] on \(\R^n\),
      \begin{align}
      \gap &\le \frac{L R^2}{2 \cdot {{ k }}} \label{eq:mine}
      \end{align}
      What does \eqref{eq:mine} say of twice as many steps?

      ![The bound](../images/borne supérieure_1.svg){width=40%}

      ::: {.callout-note}
      Take *L* as fixed.
      :::

      [^why]: It needs convexity.
    options:
      - { text: '\(\gap\) has half the bound of @eq-rate', right: true }
      - { text: 'The bound stays', feedback: 'Read \eqref{eq:mine} again.' }
    solution: |
      The bound halves.

      ::: {.proof}
      1. Put \(2k\) for \(k\).
      2. Cancel.
      :::
