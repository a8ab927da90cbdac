// Puts a page's figures in the place of their fences.

import { withSetNames } from './data';
import { numberOf } from './document/numbering';
import type { Mistakes } from './errors';
import { blockOf, elementOf, isFence } from './fences';
import { checkWholeFigure } from './figure-mistakes';
import type { BuildContext, CheckedFigure } from './figures';
import { inlineToken, placeOf, type Token } from './markdown/tokens';

export interface FigurePlace {
  id: string;
  fence: Token;
  element: Token[];
}

/** The caption becomes part of the page's text, and so shares its macros, labels and footnotes. */
export function placeFigures(blocks: Token[], mistakes: Mistakes): FigurePlace[] {
  return blocks
    .filter((token) => isFence(token, 'figure'))
    .map((fence) => {
      const block = mistakes.attempt(() => blockOf(fence));
      const { id = /^id: *([\w:-]*)/m.exec(fence.content)?.[1], caption } = block?.fields ?? {};
      const words = inlineToken(
        typeof caption === 'string' ? caption.trim() : '',
        block?.originOf('caption'),
      );
      const element = elementOf(fence, 'fig', String(id ?? ''), words);
      blocks.splice(blocks.indexOf(fence), 1, ...element);
      return { id: String(id ?? ''), fence, element };
    });
}

/** A figure that has a mistake gives nothing. */
export function checkFigures(
  places: FigurePlace[],
  context: BuildContext,
  mistakes: Mistakes,
): (CheckedFigure | undefined)[] {
  return places.map(({ id, fence }, i) =>
    mistakes.attempt(() => {
      const block = blockOf(fence);
      if (id && places.findIndex((other) => other.id === id) < i)
        mistakes.add(block.errorAt('id', `The id "${id}" is used twice.`));
      return checkWholeFigure(
        { ...block, fields: withSetNames(block.fields, context.dataSets) },
        context,
      );
    }, placeOf(fence).file),
  );
}

/** What the prose may quote, by the figures' ids. */
export function quotableOf(places: FigurePlace[], figures: (CheckedFigure | undefined)[]): object {
  return Object.fromEntries(
    places.map(({ id, element: [open] }, i) => [
      id,
      figures[i] && open ? { ...figures[i].quotable, number: numberOf(open) } : null,
    ]),
  );
}
