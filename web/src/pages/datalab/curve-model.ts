import { messageOf } from '../../base/errors';
import type { Interval } from '../../base/plot/frame';
import { rounded } from '../../base/text/numbers';
import type { Client } from '../../engine/client';
import type { Spec } from '../../engine/types/api';
import { ColumnNames } from '../../tables/column-names';
import { curveOf, holdsNumbers, usualResponse, type TableCurve } from '../../tables/curve';
import { readCurveFormula } from '../../tables/curve-formula';
import { isUsual } from '../../tables/design';
import type { Variable } from '../../tables/variables';
import { COMMON_CURVES, outlineOf, type Guess } from './common-curves';
import { SAMPLES } from './samples';
import type { LoadedTable } from './table-source';
import { Task, type Run } from './task';

/** A fit seldom takes more iterations. This only sets the pace of the progress bar. */
const USUAL_ITERATIONS = 30;

export interface Parameter {
  start: number;
  /** Of its slider. */
  range: Interval;
  lower?: number;
  upper?: number;
}

export interface FittedCurve extends TableCurve {
  key: string;
  run: Run;
}

/** The slider reaches three times the value, and as far as the value on the other side of zero. */
function parameterAt([value, range]: Guess): Parameter {
  const start = Number.isFinite(value) ? value : 1;
  const reach = 2 * Math.abs(start) || 1;
  return { start, range: range ?? [start - reach, start + reach] };
}

/** A typed curve on the lab's table, without its looks: the choices, and the fit that they give. */
export class CurveModel {
  readonly task: Task;
  formula = '';
  /** Which of `COMMON_CURVES` the formula is, until it is edited. */
  common = '';
  response = '';
  sigma?: string;
  /** The last curve that could be read. It is out of date while there is a `fault`. */
  curve?: TableCurve;
  fault?: string;
  /** The last finished fit on this table. */
  shown?: FittedCurve;
  private table?: LoadedTable;
  /** By name, so that a parameter keeps its values while the formula is edited. */
  private parameters = new Map<string, Parameter>();
  private readings = 0;

  constructor(
    private readonly client: Client,
    private readonly redraw: () => void,
    onProgress: () => void,
  ) {
    this.task = new Task('Fitting the curve', client, () => this.show(), onProgress);
  }

  get numeric(): Variable[] {
    return this.table?.variables.filter(holdsNumbers) ?? [];
  }

  /** Why the bounds leave no room. */
  get boundsFault(): string | undefined {
    const crossed = this.curve?.problem.parameters.find((name) => {
      const { lower = -Infinity, upper = Infinity } = this.parameter(name);
      return lower > upper;
    });
    return crossed && `The lower bound of ${crossed} is above its upper bound.`;
  }

  /** Whether the fit on show answers an earlier question. */
  get isStale(): boolean {
    const hasFault = Boolean(this.fault ?? this.boundsFault ?? this.task.error);
    return hasFault || this.task.state === 'cancelled' || this.shown?.key !== String(this.readings);
  }

  /** The starting values of some parameters, within their bounds. */
  startOf(names: readonly string[]): number[] {
    return names.map((name) => {
      const { start, lower = -Infinity, upper = Infinity } = this.parameter(name);
      return Math.min(upper, Math.max(lower, start));
    });
  }

  parameter(name: string): Parameter {
    return this.parameters.get(name) ?? parameterAt([1]);
  }

  /** A formula that also suits the new table stays, as for the next run of an experiment. */
  adopt(table: LoadedTable): void {
    if (table === this.table) return this.advance();
    this.table = table;
    this.curve = this.shown = undefined;
    const has = (column?: string): boolean => this.numeric.some(({ name }) => name === column);
    if (!has(this.sigma)) this.sigma = undefined;
    if (!has(this.response)) this.response = usualResponse(this.numeric)?.name ?? '';
    const sample = SAMPLES[table.source]?.curve;
    if (sample) return this.begin(sample.formula, sample.start);
    this.read();
    if (this.curve) this.advance();
    else this.takeCommon(this.common || 'Straight line');
  }

  change(changes: Partial<Pick<CurveModel, 'formula' | 'response' | 'sigma'>>): void {
    Object.assign(this, changes);
    if (changes.response !== undefined && this.common) return this.takeCommon(this.common);
    if (changes.formula !== undefined) {
      this.common = '';
      this.response = this.typedResponse() ?? this.response;
    }
    this.read();
    this.advance();
  }

  /** A typed start becomes the middle of its slider. */
  setParameter(name: string, changes: Partial<Parameter>, isTyped = false): void {
    const range = isTyped ? parameterAt([changes.start ?? 1]) : {};
    this.parameters.set(name, { ...this.parameter(name), ...range, ...changes });
    this.advance();
  }

  /** Fits one of `COMMON_CURVES` to the present predictor, or else to the first that can be one. */
  takeCommon(label: string): void {
    const others = this.numeric.filter(({ name }) => name !== this.response && name !== this.sigma);
    const predictor =
      others.find(({ name }) => name === this.curve?.predictors[0]) ??
      others.find(isUsual) ??
      others[0];
    const common = COMMON_CURVES[label];
    if (!common || !predictor) {
      this.fault = 'A curve needs two columns of numbers: a response and a predictor.';
      return this.advance();
    }
    const names = new ColumnNames(this.table?.variables.map(({ name }) => name) ?? []);
    // A parameter must not have a column's name, or one that looks like a misspelling of it.
    const formula = common
      .formula('\0')
      .replace(/[A-Za-z]+\b(?!\()/g, (word) =>
        names.meantBy(word).length > 0 || names.misspeltAs(word) ? `${word}_0` : word,
      )
      .replaceAll('\0', () => names.typed(predictor.name));
    this.formula = formula;
    this.read();
    const { data, y } = (!this.fault && this.curve?.problem) || {};
    const [x] = Object.values(data ?? {});
    const guesses = x && y ? common.start(outlineOf(x, y)) : [];
    this.begin(
      formula,
      guesses.map(([value, range]) => [range ? value : rounded(value, 3), range]),
      label,
    );
  }

  /** Orders the fit, or drops it if there can be none. */
  advance(): void {
    const { curve } = this;
    if (!curve || this.fault || this.boundsFault) {
      this.task.order(undefined);
      return this.redraw();
    }
    const parameters = curve.problem.parameters.map((name) => this.parameter(name));
    const side = (name: 'lower' | 'upper') => parameters.map((each) => each[name] ?? null);
    const isBounded = parameters.some(({ lower, upper }) => (lower ?? upper) !== undefined);
    const bounds = isBounded ? { lower: side('lower'), upper: side('upper') } : null;
    const spec: Spec = {
      problem: { ...curve.problem, bounds },
      start: this.startOf(curve.problem.parameters),
      method: { name: 'levenberg-marquardt' },
    };
    const input = String(this.readings);
    this.task.order({ input, runs: [{ label: '', spec }], length: USUAL_ITERATIONS, delay: 0 });
    this.redraw();
  }

  private begin(formula: string, start: Guess[], common = ''): void {
    this.formula = formula;
    this.common = common;
    this.read();
    const names = this.curve?.problem.parameters ?? [];
    this.parameters = new Map(names.map((name, j) => [name, parameterAt(start[j] ?? [1])]));
    this.advance();
  }

  /** `rate = …` chooses the response. */
  private typedResponse(): string | undefined {
    if (!/[=~]/.test(this.formula)) return undefined;
    const columns = this.table?.variables.map(({ name }) => name) ?? [];
    try {
      return readCurveFormula(this.client.engine, this.formula, columns).response;
    } catch {
      return undefined; // `read` reports it
    }
  }

  private read(): void {
    const { table, formula, response, sigma } = this;
    if (!table) return;
    const count = table.variables[0]?.values.length ?? 0;
    const { variables, rowNumbers = Array.from({ length: count }, (_, i) => i + 1) } = table;
    try {
      this.curve = curveOf(
        this.client.engine,
        { variables, rowNumbers },
        { formula, response, sigma },
      );
      this.readings++;
      this.fault = undefined;
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  private show(): void {
    const key = String(this.readings);
    const [run] = this.task.runsOf(key);
    if (run && this.curve) this.shown = { ...this.curve, key, run };
    this.redraw();
  }
}
