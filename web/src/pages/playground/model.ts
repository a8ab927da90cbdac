import type { Client } from '../../engine/client';
import type { Problem } from '../../engine/types/api';
import { exampleOf, type Example } from './gallery';
import { readFunction, type Mistake, type ParsedFunction } from './parse-function';
import { planRace, type Race } from './race';
import { definedStart, resized } from './start';
import { typedText, type State, type Window } from './state';
import { drawnAxes, holds } from './window';

/** The last function that could be read, with everything else as it is now. */
export interface Shown {
  state: State;
  parsed: ParsedFunction;
  race: Race;
}

/** The playground without its looks: what the student asked for, and what of it can be shown. */
export class PlaygroundModel {
  shown?: Shown;
  /** Why the function in `state` is not the one shown. */
  mistake?: Mistake;
  /** Whether the window should be fitted to the runs, once they are in. */
  fitDue: boolean;
  /** Whether anything is different from the state that it began with. */
  isChanged = false;
  /** What was last typed, so that a look at an example does not lose it. */
  ownText = '';
  /** A start or window that the student has placed is not moved while they type. */
  private placed = { start: false, window: false };

  /** `state` keeps the start and bounds of variables that are missing in mid-edit. */
  constructor(
    readonly client: Client,
    public state: State,
    private readonly onChange: () => void,
  ) {
    this.fitDue = !state.window;
    this.show(true);
  }

  /** A change of what is run goes back to the end of the runs. */
  change(changes: Partial<State>): void {
    this.isChanged = true;
    const reruns = ['problem', 'methods', 'stop', 'derivatives', 'lower', 'upper'].some(
      (name) => name in changes,
    );
    this.state = { ...this.state, ...(reruns && { at: 'end' }), ...changes };
    this.show('problem' in changes);
    this.onChange();
  }

  /** A drag or a zoom. */
  place(changes: Partial<State>): void {
    this.placed.start ||= 'start' in changes;
    if ('window' in changes) {
      this.placed.window = changes.window !== undefined;
      this.fitDue = !this.placed.window;
    }
    this.change(changes);
  }

  type(formula: string): void {
    const before = this.shown?.parsed.dimension;
    this.isChanged = true;
    // A vector is as long as the start, but no shorter than a plane needs.
    const start = resized(this.state.start, Math.max(2, this.state.start.length));
    this.state = { ...this.state, problem: { formula }, start, at: 'end' };
    this.show(true);
    if (this.shown && !this.mistake) {
      if (before !== this.shown.parsed.dimension) this.placed.window = false;
      this.fitDue = !this.placed.window;
      if (!this.placed.start) this.mendStart();
    }
    this.onChange();
  }

  choose({ problem, start, window }: Example): void {
    if (!exampleOf(this.state)) this.ownText = typedText(this.state) ?? this.ownText;
    this.placed = { start: false, window: false };
    this.fitDue = false;
    this.change({ problem, start, window, axes: [0, 1], lower: [], upper: [] });
  }

  /** The number of variables of a built-in function, or of one on a vector, is the length of its start. */
  resize(dimension: number): void {
    this.change({ problem: this.state.problem, start: resized(this.state.start, dimension) });
  }

  typeStart(start: number[]): void {
    const shown = this.shown?.state;
    this.fitDue ||= !shown?.window || !holds(shown.window, drawnAxes(shown), start);
    this.place({ start });
  }

  /** Moves the start to where f is defined, if it is not there. */
  private mendStart(): void {
    if (!this.shown) return;
    const { problem, start } = this.shown.state;
    const found = definedStart(this.client.engine, problem as Problem, start);
    if (found && found !== start) {
      this.fitDue = true;
      this.change({ start: found });
    }
  }

  fitted(window: Window): void {
    this.fitDue = false;
    this.state = { ...this.state, window };
    this.show(false);
    this.onChange();
  }

  /** Playing seeks in every frame, so this asks the core nothing. */
  seek(at: State['at']): void {
    this.isChanged = true;
    this.state = { ...this.state, at };
    if (this.shown) this.shown = { ...this.shown, state: { ...this.shown.state, at } };
    this.onChange();
  }

  private show(isNewFunction: boolean): void {
    let { parsed } = this.shown ?? {};
    let problem = this.shown?.state.problem;
    if (isNewFunction) {
      const answer = readFunction(this.client, this.state);
      this.mistake = 'error' in answer ? answer.error : undefined;
      if (!('error' in answer)) [parsed, problem] = [answer, this.state.problem];
    }
    if (!parsed || !problem) return;

    const { dimension } = parsed;
    const { start, lower, upper, axes } = this.state;
    const state: State = {
      ...this.state,
      problem,
      start: resized(start, dimension),
      lower: lower.slice(0, dimension),
      upper: upper.slice(0, dimension),
      axes: axes[0] !== axes[1] && Math.max(...axes) < dimension ? axes : [0, 1],
    };
    this.shown = { state, parsed, race: planRace(this.client, state) };
  }
}
