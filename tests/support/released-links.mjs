// Links that have been given out, with what each means. Add to this list, and never change an entry.

export const releasedLinks = [
  {
    hash: '#v1=eyJwcm9ibGVtIjp7ImZvcm11bGEiOiIoeCDiiJIgMinCsiArIDEwKHkg4oiSIHjCsinCsiArIHpeMiJ9LCJzdGFydCI6Wy0xLDEuNSwwLjVdLCJsb3dlciI6W251bGwsbnVsbCwwLjI1XSwidXBwZXIiOlsxLG51bGwsbnVsbF0sIm1ldGhvZHMiOlt7Im5hbWUiOiJncmFkaWVudC1kZXNjZW50Iiwic3RlcCI6eyJuYW1lIjoiZml4ZWQiLCJzaXplIjowLjAxfX0seyJuYW1lIjoibC1iZmdzLWIiLCJtZW1vcnkiOjN9XSwibGVhZCI6MSwic3RvcCI6eyJ0b2xlcmFuY2UiOjAuMDAwMDF9LCJkZXJpdmF0aXZlcyI6eyJncmFkaWVudCI6ImNlbnRyYWwifSwidmlldyI6ImNvbnRvdXJzIiwiYXhlcyI6WzAsMl0sIndpbmRvdyI6eyJ4IjpbLTIsMl0sInkiOlstMSwyXX0sImJ5IjoiZXZhbHVhdGlvbnMiLCJpbm5lciI6ZmFsc2UsInRhYmxlIjp0cnVlLCJhdCI6MH0',
    means: {
      problem: { formula: '(x − 2)² + 10(y − x²)² + z^2' },
      start: [-1, 1.5, 0.5],
      lower: [null, null, 0.25],
      upper: [1, null, null],
      methods: [
        { name: 'gradient-descent', step: { name: 'fixed', size: 0.01 } },
        { name: 'l-bfgs-b', memory: 3 },
      ],
      lead: 1,
      stop: { tolerance: 0.00001 },
      derivatives: { gradient: 'central' },
      view: 'contours',
      axes: [0, 2],
      window: { x: [-2, 2], y: [-1, 2] },
      by: 'evaluations',
      inner: false,
      table: true,
      at: 0,
    },
  },
];
