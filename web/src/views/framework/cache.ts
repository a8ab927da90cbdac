import { messageOf } from '../../base/errors';

interface Pending {
  key?: string;
  value?: unknown;
  error?: string;
  /** Whether the drawing under way has asked for it. */
  wanted?: boolean;
  running?: { abort: AbortController; since: number };
}

/** A job older than this is abandoned when its question changes; a younger one may finish. */
const PATIENCE_MS = 150;

/** What one panel remembers from one drawing to the next. */
export class PanelCache {
  private readonly values = new Map<string, { inputs: unknown[]; value: unknown }>();
  private readonly answers = new Map<string, Pending>();

  constructor(private readonly redraw: () => void) {}

  get busy(): boolean {
    return [...this.answers.values()].some(({ running }) => running);
  }

  /** `compute()`, done again only when one of `inputs` has changed. */
  keep<Value>(name: string, inputs: unknown[], compute: () => Value): Value {
    let kept = this.values.get(name);
    if (
      kept?.inputs.length !== inputs.length ||
      kept.inputs.some((old, i) => !Object.is(old, inputs[i]))
    ) {
      kept = { inputs, value: compute() };
      this.values.set(name, kept);
    }
    return kept.value as Value;
  }

  /**
   * The latest answer, which is to an older `key` until `ask` resolves and the panel is redrawn.
   * `ask` may `show` rough answers before that.
   */
  latest<Value>(
    name: string,
    key: string,
    ask: (signal: AbortSignal, show: (rough: Value) => void) => Promise<Value>,
  ): Value | undefined {
    const slot = this.answers.get(name) ?? {};
    this.answers.set(name, slot);
    slot.wanted = true;
    const mustWait = slot.running && performance.now() - slot.running.since < PATIENCE_MS;
    if (slot.key !== key && !mustWait) {
      slot.running?.abort.abort();
      const running = { abort: new AbortController(), since: performance.now() };
      Object.assign(slot, { key, running, error: undefined });
      const settle = (result: Pending): void => {
        if (slot.running !== running) return;
        Object.assign(slot, result, { running: undefined });
        this.redraw();
      };
      const show = (rough: Value): void => {
        if (slot.running !== running) return;
        slot.value = rough;
        this.redraw();
      };
      ask(running.abort.signal, show).then(
        (value) => settle({ value }),
        (error: unknown) => settle({ error: messageOf(error) }),
      );
      setTimeout(() => slot.running === running && this.redraw(), PATIENCE_MS + 1);
    }
    if (slot.error) throw new Error(slot.error);
    return slot.value as Value | undefined;
  }

  /** Stands in for `latest` with an answer that is at hand, and redraws when `until` comes. */
  standIn<Value>(name: string, value: Value, until: Promise<void>): Value {
    this.answers.get(name)?.running?.abort.abort();
    const slot = { value, wanted: true };
    this.answers.set(name, slot);
    void until.then(() => this.answers.get(name) === slot && this.redraw());
    return value;
  }

  /** After a drawing: cancels and forgets the answers that it did not ask for. */
  dropUnwanted(): void {
    for (const [name, slot] of this.answers) {
      if (!slot.wanted) {
        slot.running?.abort.abort();
        this.answers.delete(name);
      }
      slot.wanted = false;
    }
  }

  stop(): void {
    for (const { running } of this.answers.values()) running?.abort.abort();
    this.answers.clear();
  }
}
