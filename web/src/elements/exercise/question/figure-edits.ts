// Changes that the kinds make to an exercise's figure.

import { valueAt, withValue, type Tree } from '../../../base/paths';
import { expand } from '../../../base/schema';

export const viewsOf = (figure: Tree): Tree[] =>
  [figure.views ?? []].flat().map((view) => expand(view, 'view') as Tree);

/** Whether a view shows the variables themselves, with a start to drag. */
export const hasStart = (view: unknown): boolean =>
  ['contours', 'graph'].includes(String(valueAt(view, 'view')));

export function withDragging(figure: Tree, drag: boolean): Tree {
  const views = viewsOf(figure).map((view) => (hasStart(view) ? { ...view, drag } : view));
  return { ...figure, views };
}

/** Adds a `guess` layer to the view at `index`, and gives the path of its point. */
export function withGuess(figure: Tree, index: number, options: Tree): [Tree, string] {
  const views = viewsOf(figure);
  const layers = [...[views[index]?.layers ?? []].flat(), { layer: 'guess', ...options }];
  return [
    { ...figure, views: views.with(index, { ...views[index], layers }) },
    `views.${index}.layers.${layers.length - 1}.at`,
  ];
}

/** The texts after a drag. One whose number has not moved stays as it was typed. */
export function retyped(texts: string[], shown: number[], moved: number[]): string[] {
  const isPlaced = texts.length === shown.length && texts.every(Boolean);
  if (moved.every((value, i) => value === shown[i])) return texts;
  return moved.map(
    (value, i) => (isPlaced && value === shown[i] ? texts[i] : undefined) ?? String(value),
  );
}

export function withValues<Root>(root: Root, values: Tree = {}): Root {
  return Object.entries(values).reduce((all, [path, value]) => withValue(all, path, value), root);
}

/** Unless it says otherwise, a figure opens at the iterate that was asked for. `run` is its value. */
export function openedAt(figure: Tree, run: unknown, iteration: number): Tree {
  return { at: valueAt(run, `moments.${iteration}`), ...figure };
}
