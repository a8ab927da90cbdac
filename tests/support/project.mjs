import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** `{names, X, y}` from content/data, without the columns in `omit`. */
export function dataset(name, omit = []) {
  const text = readFileSync(inProject(`content/data/${name}.csv`), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  const keep = (row) => row.slice(0, -1).filter((_, j) => !omit.includes(header[j]));
  return {
    names: keep(header),
    X: rows.map((row) => keep(row).map(Number)),
    y: rows.map((row) => Number(row.at(-1))),
  };
}

export function eventsOf(lab, spec, kind) {
  const run = lab.start(spec);
  const events = [];
  for (let event; (event = run.step());) if (!kind || event.kind === kind) events.push(event);
  return events;
}

/** A seeded stream of numbers in [0, 1). */
export function seeded(seed) {
  return () => (seed = (seed * 48271) % 2147483647) / 2147483647;
}
