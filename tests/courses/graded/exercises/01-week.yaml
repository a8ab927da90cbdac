# The kept samples in tests/support/released-grades.mjs answer these. Add to them, but change none.
version: 1
exercises:
  - id: slope
    kind: number
    title: A slope
    let:
      a: { from: 100, to: 99999 }
    prompt: What is the slope of x squared at {{ a | 6 }}?
    answer: 2 * a
    tolerance: 0
    hints: [Double it.]
    solution: It is twice the point.

  - id: downhill
    kind: choice
    title: Downhill
    prompt: Which way does gradient descent step?
    figure:
      spec:
        problem: { builtin: quadratic }
        start: [-9, 3]
        method: { name: gradient-descent }
      views: [contours]
    options:
      - { text: Against the gradient, right: true }
      - { text: Along the gradient, feedback: That way is up. }
    solution: The gradient points up.
