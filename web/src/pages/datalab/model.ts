import { messageOf } from '../../base/errors';
import type { Client } from '../../engine/client';
import { designOf, type TableDesign } from '../../tables/design';
import type { Variable } from '../../tables/variables';
import { areAlike, firstChoices, forModel, type Choices } from './choices';
import { CurveModel } from './curve-model';
import { Fits, type FitResults, type FitInput } from './fits';
import { MODELS, type ModelName } from './models';
import { SAMPLES } from './samples';
import { TableSource, type LoadedTable } from './table-source';
import type { Task } from './task';

/** For this long the last plots stay up while new ones are made, which spares a flicker. */
const LINGER_MS = 700;

/** The data lab without its looks: the table, the choices and what they came to. */
export class DataLabModel {
  readonly tableSource: TableSource;
  readonly fits: Fits;
  readonly curve: CurveModel;
  /** Whether the model is a typed curve, in place of the linear one in `choices`. */
  fitsCurve = false;
  choices = firstChoices([]);
  design?: TableDesign;
  /** Why the choices give no design. */
  fault?: string;
  /** What the plots show, which may for a moment be of an earlier subject. */
  shown?: FitResults;
  private input?: FitInput;
  private designs = 0;
  private lingerUntil = 0;

  constructor(
    readonly client: Client,
    readonly redraw: () => void,
    onProgress: () => void,
  ) {
    this.tableSource = new TableSource(
      client.engine,
      (table, last) => this.adopt(table, last),
      redraw,
      onProgress,
    );
    this.fits = new Fits(client, () => this.advance(), onProgress);
    this.curve = new CurveModel(client, redraw, onProgress);
    this.tableSource.pick('diabetes');
  }

  get variables(): Variable[] {
    return this.tableSource.table?.variables ?? [];
  }

  get response(): Variable | undefined {
    return this.variables.find(({ name }) => name === this.choices.response);
  }

  get tasks(): Task[] {
    return [...this.fits.tasks, this.curve.task];
  }

  get busy(): boolean {
    return Boolean(this.tableSource.reading) || this.tasks.some(({ state }) => state === 'running');
  }

  get isStale(): boolean {
    return this.shown?.key !== this.input?.key;
  }

  change(changes: Partial<Choices>): void {
    const before = this.choices;
    this.choices = { ...before, ...changes };
    const shaping = ['response', 'ticked', 'positive', 'model'] as const;
    if (shaping.some((name) => before[name] !== this.choices[name])) this.redesign();
    this.advance();
  }

  chooseModel(name: ModelName | 'curve'): void {
    this.fitsCurve = name === 'curve';
    if (name !== 'curve' && name !== this.choices.model)
      this.choices = { ...this.choices, ...forModel(name) };
    this.redesign();
    this.advance();
  }

  cancel(): void {
    for (const task of this.tasks) task.cancel();
    this.advance();
  }

  resume(): void {
    for (const task of this.tasks) task.resume();
    if (this.fitsCurve) this.curve.advance();
    this.advance();
  }

  askForRace(): void {
    this.fits.raceAskedFor = this.input?.key;
    this.advance();
  }

  private adopt({ variables, source }: LoadedTable, last?: LoadedTable): void {
    if (source !== 'own' && source !== last?.source)
      this.fitsCurve = SAMPLES[source]?.curve !== undefined;
    if (!last || !areAlike(variables, last.variables))
      this.choices = firstChoices(variables, this.choices.model);
    this.redesign();
    this.advance();
  }

  private redesign(): void {
    const { response, ticked, positive, model } = this.choices;
    const classify = MODELS[model].classifies;
    this.designs++;
    this.design = this.fault = undefined;
    const { table } = this.tableSource;
    if (this.fitsCurve) return table && this.curve.adopt(table);
    this.curve.task.order(undefined);
    try {
      this.design = designOf(this.variables, {
        response,
        columns: this.variables.flatMap(({ name }) =>
          name !== response && ticked.has(name) ? name : [],
        ),
        classify,
        positive: classify || this.response?.levels ? positive : undefined,
      });
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  private advance(): void {
    const { design, choices } = this;
    const { model, standardize } = choices;
    const key = [this.designs, standardize].join();
    if (key !== this.input?.key) {
      this.lingerUntil = performance.now() + LINGER_MS;
      setTimeout(() => this.show(), LINGER_MS + 10);
    }
    this.input = design && { key, design, model, standardize };
    this.fits.advance(this.input, choices);
    this.show();
  }

  private show(): void {
    const fitResults = this.input && this.fits.fitResults(this.input);
    const lingers = this.isStale && this.shown && this.busy && performance.now() < this.lingerUntil;
    if (!fitResults || !lingers) this.shown = fitResults;
    this.redraw();
  }
}
