// Records that students and course systems hold, for the exercises of tests/courses/graded. Add to
// these lists, and never change an entry.

import { readFileSync } from 'node:fs';
import { inProject } from './project.mjs';

/** By name: two files of a homework on the shipped exercises, and one from their chapter's page. */
export const releasedClass = JSON.parse(readFileSync(inProject('tests/released/results.json')));

export const releasedResults = [
  {
    text: `{
  "format": "descent-lab-results",
  "version": 1,
  "title": "Week one",
  "name": "Zoë Student",
  "studentId": "s-17",
  "saved": "2026-12-21T02:20:00.000Z",
  "exercises": [
    {
      "id": "slope",
      "fingerprint": "o9zf45",
      "seed": "s-17",
      "tries": 2,
      "answer": "158620",
      "hints": 0,
      "sawSolution": false,
      "score": 0.8
    },
    {
      "id": "downhill",
      "fingerprint": "wb9kjd",
      "seed": "s-17",
      "tries": 1,
      "answer": [
        0
      ],
      "hints": 0,
      "sawSolution": false,
      "score": 1
    }
  ]
}
`,
    earns: { name: 'Zoë Student', total: '90', slope: '80', downhill: '100', notes: '' },
  },
];

export const releasedStates = [
  {
    state: {
      version: 1,
      exercises: {
        o9zf45: {
          version: 1,
          seed: 's-17',
          tries: 2,
          mark: 1,
          hints: 0,
          sawSolution: false,
          answer: '158620',
        },
        wb9kjd: {
          version: 1,
          seed: 's-17',
          tries: 1,
          mark: 1,
          hints: 0,
          sawSolution: false,
          answer: [0],
        },
      },
    },
    suspend:
      'v1=eNqVjUEOwiAURO8ya0ygsWq5hkvjAvU3YiskfBRjw9397cql7iaTN_MmPCmxjwHWKNCL0tkzMeyE2L37dTunb4SJLrDgldlCISc_w43C3aVhAa4-ZKm0oK7s4_jIy7R3I5OCC1woyYFpd5tGoyqUUzfc5PMHj_R_eg76WGv9AJylSKg',
  },
];
