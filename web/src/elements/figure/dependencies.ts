// Loads what a figure needs and no more, since most embedded figures need only a part of it all.

import { loadAsset, shared } from '../../base/dom/assets';
import { valueAt } from '../../base/paths';
import { expand } from '../../base/schema';
import { engineFor } from '../../engine/choose-engine';
import { connect, type Client } from '../../engine/client';
import { views } from '../../views';
import type { View } from '../../views/framework/view';

export const viewStyles = shared('view-styles', () => new CSSStyleSheet());

/** Offers views to every figure on the page, whichever script defined the element. */
export function addViews(more: Record<string, View>): void {
  const all = shared('views', () => ({ ...more }));
  Object.assign(all, more);
  viewStyles.replaceSync(Object.values(all).reduce((css, view) => css + (view.styles ?? ''), ''));
}

function hasViewsFor(json: unknown): boolean {
  const nameOf = (item: unknown): string => String(valueAt(expand(item, 'view'), 'view'));
  const isChosenByControl = /"views(\.\d+(\.view)?)?"/.test(
    JSON.stringify(valueAt(json, 'controls') ?? []),
  );
  const declared = [valueAt(json, 'views')].flat();
  return !isChosenByControl && declared.every((item) => Object.hasOwn(views, nameOf(item)));
}

/** `json` is a declaration that has yet to be checked. */
export async function loadDependencies(json: unknown): Promise<Client> {
  // One engine serves the page, so it must suit the other figures too.
  const others = [...document.querySelectorAll('descent-figure > script')];
  const declared = JSON.stringify(json) + others.map((each) => each.textContent).join();
  const name = document.querySelector('descent-exercise') ? 'engine' : engineFor(declared);
  const more = hasViewsFor(json) ? undefined : loadAsset<Record<string, View>>('views');
  const [client] = await Promise.all([connect(name), more?.then(addViews)]);
  return client;
}
