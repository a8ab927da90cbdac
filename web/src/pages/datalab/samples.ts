// The tables that need no file: the shipped sets, and generated data.

import { loadAsset } from '../../base/dom/assets';
import type { Option } from '../../engine/types/catalogue';
import type { Engine } from '../../engine/wasm/engine';
import type { DataSet } from '../../tables/data-set';
import { variableOf, type Variable } from '../../tables/variables';
import type { Guess } from './common-curves';

interface Sample {
  label: string;
  about: string;
  /** Columns to leave out unless they are asked for, and why. */
  doubts?: Record<string, string>;
  /** The curve that it opens with. */
  curve?: { formula: string; start: Guess[] };
}

export const SAMPLES: Record<string, Sample> = {
  diabetes: {
    label: 'Diabetes',
    about:
      'Ten measurements of each patient, and how far the disease had gone a year later (Efron, Hastie, Johnstone and Tibshirani, 2004).',
  },
  'breast-cancer': {
    label: 'Breast cancer',
    about:
      'The shapes of cell nuclei in a biopsy, and whether the tumour was malignant (Wolberg, Street and Mangasarian).',
  },
  boston: {
    label: 'Boston housing',
    about: 'Census tracts and their median house values (Harrison and Rubinfeld, 1978).',
    doubts: { black: 'rests on a much criticized assumption about segregation and prices' },
  },
  transmittance: {
    label: 'Transmittance peak',
    about:
      'Transmittance against wavelength, from a study of circular interference (Eckerle, NIST).',
    curve: {
      formula: 'height*exp(-0.5*((wavelength - centre)/width)^2)',
      start: [
        [0.2, [0, 0.5]],
        [465, [400, 500]],
        [10, [1, 30]],
      ],
    },
  },
};

export async function loadSample(name: string): Promise<Variable[]> {
  const { names, columns } = await loadAsset<DataSet>(`data/${name}`);
  return names.map((column, j) => ({
    ...variableOf({ name: column, values: columns[j] ?? [] }),
    doubt: SAMPLES[name]?.doubts?.[column],
  }));
}

export const FIRST_RECIPE = {
  rows: 100,
  columns: 20,
  useful: 5,
  correlation: 0.3,
  noise: 1,
  seed: 1,
  classes: false,
};
export type Recipe = typeof FIRST_RECIPE;

const MOST_CELLS = 1_000_000;

const numeric = (name: keyof Recipe, label: string, slider?: Option['slider']): Option => ({
  name,
  label,
  type: name === 'correlation' || name === 'noise' ? 'number' : 'integer',
  default: FIRST_RECIPE[name],
  slider,
});

export const RECIPE_OPTIONS: Option[] = [
  numeric('rows', 'Rows', { min: 10, max: 1000, log: true }),
  numeric('columns', 'Columns', { min: 1, max: 200, log: true }),
  numeric('useful', 'Columns that matter'),
  numeric('correlation', 'Correlation', { min: 0, max: 0.99, log: false }),
  numeric('noise', 'Noise', { min: 0, max: 5, log: false }),
  numeric('seed', 'Seed'),
  { name: 'classes', label: 'Two classes', type: 'boolean', default: false },
];

export function aboutRecipe({ useful, columns, classes }: Recipe): string {
  const used = Math.min(useful, columns);
  const terms = Array.from({ length: Math.min(used, 6) }, (_, j) =>
    j === 0 ? 'x1' : `${j % 2 ? '−' : '+'} x${j + 1}`,
  );
  const sum = [...terms, ...(used > 6 ? [`… x${used}`] : []), used ? '+ noise' : 'noise'].join(' ');
  return `Standard normal columns, and ${classes ? `y = 1 where ${sum} is positive` : `y = ${sum}`}. Can the fit find that out?`;
}

export function generateSample(engine: Engine, { useful, ...recipe }: Recipe): Variable[] {
  const { rows, columns } = recipe;
  if (!(rows >= 2 && columns >= 1 && columns <= 10_000 && rows * columns <= MOST_CELLS))
    throw new Error('Ask for at least 2 rows, 1 to 10,000 columns and at most a million cells.');
  if (!Number.isInteger(useful) || useful < 0)
    throw new Error('The columns that matter must be a whole number, at least 0.');
  const weights = Array.from({ length: columns }, (_, j) => (j < useful ? (-1) ** j : 0));
  const { X, y } = engine.ask<{ X: { values: number[] }; y: number[] }>('synthetic', {
    ...recipe,
    weights,
  });
  return [
    ...weights.map((_, j) => ({
      name: `x${j + 1}`,
      values: X.values.slice(j * rows, (j + 1) * rows),
    })),
    { name: 'y', values: y },
  ].map(variableOf);
}
