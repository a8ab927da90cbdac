import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { inProject } from './project.mjs';

/** The model of tests/problems/enzyme.csv, and what SciPy's curve_fit makes of it. */
export const ENZYME = {
  formula: 'Vmax*Substrate_conc/(Km*(1 + Ингибитор/Ki) + Substrate_conc)',
  ...JSON.parse(readFileSync(inProject('tests/problems/enzyme.json'), 'utf8')),
};

/** The parameters and their standard errors agree to five digits. */
export function assertFit(fit, expected) {
  for (const field of ['x', 'standardErrors']) {
    const agrees = (value, j) => Math.abs(fit[field][j] / value - 1) < 1e-5;
    assert.ok(
      fit[field].length === expected[field].length && expected[field].every(agrees),
      `${field} is ${fit[field]}, not ${expected[field]}`,
    );
  }
}
