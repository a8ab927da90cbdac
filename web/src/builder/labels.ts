// Finds a label anywhere in a course.

import { NAMES } from './markdown/kinds';
import type { Label, Labels } from './document/numbering';
import type { Place, Reporter } from './markdown/tokens';

export interface Labelled {
  address: string;
  labels: Labels;
}

/** `@fig-bowl` also names the figure whose id is bowl, and `@exr-poll` the exercise poll. */
export function labelIn(labels: Labels, key: string): Label | undefined {
  const name = key.charAt(0).toLowerCase() + key.slice(1);
  const figure = labels.get(name.replace(/^fig[-:]/, ''));
  return (
    labels.get(key) ??
    labels.get(name) ??
    labels.get(name.replace(/^exr[-:]/, 'exercise-')) ??
    (figure?.name === NAMES.fig ? figure : undefined)
  );
}

/** A page's own label comes before another's. */
export function findLabel(
  key: string,
  place: Place,
  own: Labelled | undefined,
  pages: Labelled[],
  reporter: Reporter,
): (Label & { address: string }) | undefined {
  const has = (page: Labelled): boolean => Boolean(labelIn(page.labels, key));
  const [page, ...others] = own && has(own) ? [own] : pages.filter(has);
  if (!page) return undefined;
  if (others.length > 0) {
    const addresses = [page, ...others].map(({ address }) => address).join(', ');
    reporter.note(
      place,
      `Several pages have the label "${key}": ${addresses}. This leads to the first.`,
    );
  }
  return { ...(labelIn(page.labels, key) as Label), address: page.address };
}
