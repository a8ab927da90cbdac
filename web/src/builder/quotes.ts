import { isTree, valueAt } from '../base/paths';
import { num, point } from '../base/text/numbers';
import type { Origin, Reporter } from './markdown/tokens';

const QUOTE = /\{\{ ([a-zA-Z][\w:-]*(?:\.[\w-]+)+)(?: \| (\d+))? \}\}/g;

/** What there is to choose from, at the deepest part of a path that exists. */
function choicesAlong(figures: object, path: string): string {
  const keys = path.split('.');
  for (let depth = keys.length; depth > 0; depth--) {
    const place = keys.slice(0, depth).join('.');
    const value = valueAt(figures, place);
    if (Array.isArray(value)) return `${place} is a list of ${value.length}, counted from 0.`;
    if (isTree(value)) return `${place} has ${Object.keys(value).join(', ')}.`;
  }
  return `The figures here are: ${Object.keys(figures).join(', ') || 'none'}.`;
}

/**
 * Replaces each `{{ figure.path }}` or `{{ figure.path | digits }}` with what the core computed,
 * so that the prose cannot drift from its figures. Lines keep their numbers.
 */
export function fillQuotes(
  source: string,
  figures: object,
  origin: Origin,
  reporter: Reporter,
): string {
  return source.replace(
    QUOTE,
    (quote, path: string, digits: string | undefined, offset: number) => {
      const value = valueAt(figures, path);
      const precision = Math.min(Math.max(Number(digits ?? 3), 1), 17);
      if (typeof value === 'string') return value;
      if (typeof value === 'number') return num(value, precision);
      if (Array.isArray(value) && typeof value[0] === 'number') return point(value, precision);
      const figure = valueAt(figures, path.replace(/\..*/, ''));
      // A figure that has a mistake of its own is null, and explains this one.
      if (figure === null) return '0';
      // Other programs' templates have this form too.
      if (!figure && /^[A-Z]|:/.test(path)) return quote;
      const message = `${quote} is no number, point or text from a figure on this page. ${choicesAlong(figures, path)}`;
      reporter.fail(origin(0, source.slice(0, offset)), message);
      return '0';
    },
  );
}
