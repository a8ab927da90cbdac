// Links to embed.html that have been given out, with what each means. Add to this list, and never
// change an entry.

export const releasedEmbeds = [
  {
    hash: '#v1=eJx9UsGu2jAQ_JWVxTFEicpDLbfXHnrpH1SoMs6S-GHs1LsBXlH-vbsGKtRKvYAnnp2dnfXVsOeAZmO--YhAaLMbNrCz7sBZfnzsTWV4wKNygu8HFiyfO4F7308ZBXfogs2WfYpkNt-vxtlRgXA-PykBZ48EFkISQIwj2NgBDdnHA4FnmCL7AIv9AvY2BIIdhnQGaQ-v-ejfEgRxWcOXnIhUKSNkfEPH2Km4DVQVyT4jRjjaLLJarb30ZBnOaQodjJaohq-pTAqc7iyb-WZJvfGQ09QP5eohLucI2XpCWLgf13ZeFP7ZsrsR1SDIEFxLLifMVGJoK0MjOrO5mjGnXcCjHneT8LymFFK_pOm4xMtoZuGqEQmyqddVU3_YVuaIPKROi6Itq-iz7TxGXnZITv6NVuH4xPhrhz56lhmKF9eajehKSYlewXoufVNR4BQw2-hQb5qmafXy5PF8266epIFLkdOUScTPvuNByatVZS5CWrb1x6qtV2L9_QGb-pNAe0FVaapWAP6c1BLnCeUVZds_zr9SkojkEZCAYN8lSCnaztWf7hS8w-fWL-un25Fw6pJLnVJIXOosRW6Wtuo8p3CbhlCivgdca4a1xFMZfYCa3MNEeUwPD__W3JP8T52M7hwSlXW7A3ZGrYxWnRk83XZoRfdl3s6_AfAcMxg',
    means: {
      title: 'Line search: backtracking',
      theme: 'light',
      kind: 'figure',
      declarations: [
        {
          caption:
            'Backtracking tries a long step and shrinks it until $f$ falls below the Armijo line. Crosses are rejected trials, and green marks the steps that would pass. Go back to the start and step through the trials, then raise $c_{1}$ and watch the line tilt.',
          version: 1,
          spec: {
            problem: { builtin: 'log-sum-exp' },
            start: [0.6, 0.3],
            method: {
              name: 'gradient-descent',
              step: { name: 'backtracking', initial: 1, c1: 0.3, shrink: 0.6 },
            },
            stop: { tolerance: 0.0001 },
          },
          views: [
            {
              view: 'contours',
              width: 0.44,
              x: [-1.8, 1.4],
              y: [-1.8, 0.9],
              axes: [0, 1],
              equal: true,
              drag: true,
              zoom: false,
              layers: [],
            },
            { view: 'slice', width: 0.56 },
            { view: 'pseudocode', source: false },
          ],
          controls: [
            { set: 'method.step.c1', falling: false, marks: [] },
            { set: 'method.step.shrink', falling: false, marks: [], access: 'locked' },
          ],
          pace: 'event',
          at: 5,
        },
      ],
    },
  },
];
