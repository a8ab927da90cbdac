// The figures and exercises of the page, of which a presentation shows copies.

import type { DescentExercise } from '../exercise/element';
import type { DescentFigure } from '../figure/element';

export type Source = DescentFigure | DescentExercise;

export const isExercise = (source: Source): source is DescentExercise =>
  source.localName === 'descent-exercise';

/** In the page's order, at any depth. An `opener` in a shadow root, as the playground's, is alone. */
export async function sourcesOnPage(opener?: HTMLElement): Promise<Source[]> {
  const all = [...document.querySelectorAll<Source>('descent-figure, descent-exercise')];
  if (opener && !all.includes(opener as Source)) return [opener as Source];
  if (!opener) await Promise.all(all.map(({ localName }) => customElements.whenDefined(localName)));
  return all.filter(
    (each) => each === opener || (!each.hidden && (!isExercise(each) || each.isPresentable)),
  );
}

/** The index of the source that is an element of the page or holds it, or else of the next one. */
export function indexAt(sources: Source[], element: Element): number {
  const index = sources.findIndex(
    (source) =>
      source.contains(element) ||
      element.compareDocumentPosition(source) & Node.DOCUMENT_POSITION_FOLLOWING,
  );
  return index < 0 ? sources.length - 1 : index;
}
