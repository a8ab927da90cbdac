import * as v from 'valibot';
import { num } from '../../base/text/numbers';
import { defineView, type Table } from '../framework/view';
import { chosenStep, differencesAt, type Differences, type Scheme } from '../parts/differences';
import { STEPS, plotErrors } from './error-curves';

const LOOKS: Record<Scheme, { colour: string; labelAt: number }> = {
  forward: { colour: 'var(--run-0)', labelAt: 1e-5 },
  central: { colour: 'var(--run-2)', labelAt: 1e-4 },
  'complex-step': { colour: 'var(--run-3)', labelAt: 1e-13 },
};

/** Each entry of the derivative beside its estimates. */
function entryTable(answer: Differences, of: 'gradient' | 'hessian', schemes: Scheme[]): Table {
  const exact = answer[of]?.flat() ?? [];
  const estimates = schemes.map((scheme) => answer[`${of}s`]?.[scheme]?.estimates[0]?.flat() ?? []);
  const size = answer.gradient.length;
  const nameOf = (k: number): string =>
    of === 'gradient' ? `$g_{${k + 1}}$` : `$H_{${Math.floor(k / size) + 1},${(k % size) + 1}}$`;
  return {
    title: 'Estimates at this step',
    columns: ['entry', 'exact', ...schemes],
    rows: exact.map((value, k) => [nameOf(k), value, ...estimates.map((each) => each[k] ?? NaN)]),
    current: -1,
  };
}

/** How far each scheme's derivative at the start is from the exact one, against the step. */
export const differenceErrors = defineView({
  options: {
    of: v.optional(v.picklist(['gradient', 'hessian']), 'gradient'),
    schemes: v.optional(v.array(v.picklist(['forward', 'central', 'complex-step'])), [
      'forward',
      'central',
    ]),
  },

  draw(panel) {
    const { scene, options, cache } = panel;
    const { of, schemes } = options;
    const errorsIn = (answer: Differences, scheme: Scheme): number[] => {
      const errors = answer[`${of}s`]?.[scheme]?.errors;
      if (!errors) throw new Error(`This problem has no ${scheme} ${of} to show.`);
      return errors;
    };
    const sweep = cache.keep('sweep', [scene.problemKey, String(scene.spec.start)], () =>
      differencesAt(scene, STEPS),
    );
    const h = chosenStep(scene);
    const here = h === undefined ? undefined : differencesAt(scene, [h]);
    const curves = schemes.map((scheme) => ({
      ...LOOKS[scheme],
      label: scheme.replace('-', ' '),
      errors: errorsIn(sweep, scheme),
      current: here && errorsIn(here, scheme)[0],
    }));
    const errors = curves.map(({ label, current = NaN }) => `${num(current, 2)} (${label})`);

    return {
      title: `Error of the estimated ${of === 'hessian' ? 'Hessian' : scene.facts.dimension > 1 ? 'gradient' : 'slope'}`,
      picture: plotErrors(panel, [1e-17, 1e2], curves),
      remark:
        h === undefined ? undefined : `With $h$ = ${num(h)} the error is ${errors.join(', ')}.`,
      table: () => [
        ...(here ? [entryTable(here, of, schemes)] : []),
        {
          title: 'Errors by step',
          columns: ['$h$', ...schemes],
          rows: STEPS.map((step, k) => [
            step,
            ...curves.map((curve) => curve.errors[k] ?? NaN),
          ]).filter((_, k) => k % 8 === 0),
          current: -1,
        },
      ],
    };
  },
});
