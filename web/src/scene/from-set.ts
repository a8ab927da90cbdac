// A figure's data from a data set. Figures load this only when they name one.

import * as v from 'valibot';
import type { Tree } from '../base/paths';
import { checked } from '../base/schema';
import type { Engine } from '../engine/wasm/engine';
import { curveOf, type TableCurve } from '../tables/curve';
import { numbersOf, select, type DataSet } from '../tables/data-set';
import { variableOf } from '../tables/variables';
import type { FigureData, SetSelection } from './data';

const typedCurveSchema = v.looseObject({
  formula: v.string(),
  parameters: v.optional(v.array(v.string())),
});

export function fromSet(engine: Engine, set: DataSet, selection: SetSelection): FigureData {
  const { response, sigma } = selection;
  const curves = new Map<string, TableCurve>();
  const curveFor = (problem: Tree): TableCurve => {
    const { formula, parameters } = checked(typedCurveSchema, problem, 'spec.problem');
    const key = JSON.stringify([formula, parameters]);
    let curve = curves.get(key);
    if (!curve) {
      const { columns, rowNumbers } = numbersOf(set);
      const table = { variables: columns.map(variableOf), rowNumbers };
      curves.set(key, (curve = curveOf(engine, table, { formula, parameters, response, sigma })));
    }
    return curve;
  };
  return {
    ...select(set, selection),
    curveFor,
    forCurves: (response && 'response') ?? (sigma && 'sigma'),
  };
}
