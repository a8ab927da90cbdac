import { messageOf } from '../../../base/errors';
import { isTree, type Tree } from '../../../base/paths';
import { DeclarationError } from '../../../base/schema';
import { withTolerances } from '../../../scene/tolerance';
import { term } from './arithmetic';
import { define } from './definitions';
import { evaluate, substitute, type Names } from './expression';
import { asNumber, asNumbers } from './functions';
import { QUOTE, fillText, wordsOf } from './quoting';
import { uniform } from './random';
import { figureValues, type GradingContext } from './runs';

/** A mistake that has been traced to its field of the exercise. */
class Traced extends DeclarationError {}

/** Runs `work`, and blames what goes wrong on the field at `path`, or on a part of it. */
function withErrorPath<Value>(path: string, work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof Traced) throw error;
    const message = messageOf(error).replace(/\.$/, '');
    if (error instanceof DeclarationError) {
      const place = error.path.startsWith(path) ? error.path : `${path}.${error.path}`;
      throw new Traced(place, message.slice(error.path.length + 1));
    }
    // The core writes whole sentences, and an expression writes complaints.
    throw new Traced(path, message === messageOf(error) ? message : `is refused: ${message}`);
  }
}

/**
 * One student's values of an exercise's names, each worked out when it is first needed.
 * Every method takes the `path` of the field that it reads, and throws a `DeclarationError`.
 */
export class Scope {
  private readonly values = new Map<string, unknown>();
  private readonly underWay = new Set<string>();

  constructor(
    readonly context: GradingContext,
    private readonly declared: { let: Tree; figure?: Tree },
    private readonly seed: unknown[],
    /** Each text that has been filled in, by path, for the builder to proofread. */
    readonly texts = new Map<string, string>(),
    private readonly outer?: Scope,
  ) {}

  get names(): string[] {
    const own = this.outer ? [...this.outer.names, ...this.values.keys()] : [];
    return [...own, ...Object.keys(this.declared.let), ...(this.declared.figure ? ['figure'] : [])];
  }

  /** This scope with more names, such as the student's answer, and the definitions of `then`. */
  with(values: Tree, then: Tree = {}): Scope {
    const inner = new Scope(this.context, { let: then }, this.seed, this.texts, this);
    for (const [name, value] of Object.entries(values)) inner.values.set(name, value);
    return inner;
  }

  /** A number in [0, 1), fixed by the seed and `key`. */
  draw(...key: unknown[]): number {
    return uniform(...this.seed, ...key);
  }

  valueOf(name: string): unknown {
    if (this.values.has(name)) return this.values.get(name);
    if (this.outer && !Object.hasOwn(this.declared.let, name)) return this.outer.valueOf(name);
    const path = name === 'figure' ? name : `${this.outer ? 'then' : 'let'}.${name}`;
    if (this.underWay.has(name)) throw new Traced(path, 'depends on itself');
    this.underWay.add(name);
    try {
      const value = withErrorPath(path, () =>
        name === 'figure'
          ? figureValues(this.context, this.figure())
          : define(this.declared.let[name], this, path),
      );
      this.values.set(name, value);
      return value;
    } finally {
      this.underWay.delete(name);
    }
  }

  /** The figure's declaration, with this student's numbers and a stop rule that can be done by hand. */
  figure(): Tree {
    if (!this.declared.figure) throw new Traced('figure', 'is missing');
    return withTolerances(this.fill(this.declared.figure, 'figure') as Tree);
  }

  /** The value of a number, an expression, or a list of them. */
  compute(given: unknown, path: string): unknown {
    if (Array.isArray(given)) return given.map((item, i) => this.compute(item, `${path}.${i}`));
    if (typeof given !== 'string') return given;
    return withErrorPath(path, () => evaluate(given.replace(/^=/, ''), this.known));
  }

  number(given: unknown, path: string): number {
    return withErrorPath(path, () => asNumber(this.compute(given, path)));
  }

  /** A single number is a list of one, and a matrix is taken row by row. */
  numbers(given: unknown, path: string): number[] {
    return withErrorPath(path, () => asNumbers([this.compute(given, path)].flat(2)));
  }

  /** Whether a condition holds; if it compares lists, in every entry. */
  holds(given: unknown, path: string): boolean {
    return this.numbers(given, path).every(Boolean);
  }

  /** A formula in `variables`, for the core. */
  formula(given: string, variables: string[], path: string): string {
    return withErrorPath(path, () => substitute(given, this.known, variables));
  }

  /** Markdown, with its `{{ … }}` filled in. */
  text(given: string, path: string): string {
    const text = withErrorPath(path, () => fillText(given, (quote) => this.compute(quote, path)));
    this.texts.set(path, text);
    return text;
  }

  /** Any JSON, with each `=expression` replaced by its value and each `{{ … }}` filled in. */
  fill(given: unknown, path: string): unknown {
    if (Array.isArray(given)) return given.map((item, i) => this.fill(item, `${path}.${i}`));
    if (isTree(given)) {
      return Object.fromEntries(
        Object.entries(given).map(([key, item]) => [key, this.fill(item, `${path}.${key}`)]),
      );
    }
    if (typeof given !== 'string') return given;
    if (given.startsWith('=')) return this.compute(given, path);
    const isFormula = /\.(formula|truth|features\.\d+|claims\.\d+)$/.test(path);
    return given.replace(QUOTE, (_, quote: string, digits?: string) =>
      isFormula
        ? term(this.number(quote, path))
        : withErrorPath(path, () =>
            wordsOf(this.compute(quote, path), Number(digits) || undefined),
          ),
    );
  }

  private get known(): Names {
    return {
      engine: this.context.engine,
      names: this.names,
      valueOf: (name) => this.valueOf(name),
    };
  }
}
