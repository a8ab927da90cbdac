// The page inside an iframe, a self-contained file or a SCORM package.

import { loadAsset } from '../../base/dom/assets';
import theme from '../../base/dom/theme.css';
import { messageOf } from '../../base/errors';
import type { Tree } from '../../base/paths';
import { engineFor } from '../../engine/choose-engine';
import { Fitter } from './fit';
import styles from './frame.css';
import { readLink } from './link';
import { assetOf, type Reference } from './reference';
import { attributesOf, type Setup } from './setup';

function make(tag: string, properties: object): HTMLElement {
  return Object.assign(document.createElement(tag), properties);
}

function elementOf(setup: Setup, declaration: object, index: number): HTMLElement {
  const element = make(`descent-${setup.kind}`, {});
  for (const attribute of attributesOf(setup, index)) element.setAttribute(...attribute);
  const count = setup.declarations.length;
  if (count > 1) element.setAttribute('label', `Question ${index + 1} of ${count}`);
  else element.setAttribute('loading', 'eager'); // the frame needs its height before it is in sight
  element.append(make('script', { type: 'application/json', text: JSON.stringify(declaration) }));
  return element;
}

/** A short link only names its exercises, and the site has them. */
async function resolved(declaration: Tree): Promise<Tree> {
  const { exercise, access } = declaration as Partial<Reference>;
  if (exercise === undefined) return declaration;
  const found = await loadAsset<Tree>(assetOf({ exercise, access })).catch(() => {
    throw new Error(
      `The exercise “${exercise}” could not be loaded. The site may no longer have it.`,
    );
  });
  return { ...found, access };
}

async function contentOf(setup: Setup, isLinked: boolean): Promise<HTMLElement[]> {
  document.title = setup.title || 'Descent Lab';
  document.documentElement.style.colorScheme = setup.theme === 'auto' ? 'light dark' : setup.theme;
  // A file or a package carries one engine, which must be the whole one.
  const mayBeSmall = isLinked && setup.kind === 'figure';
  const engine = mayBeSmall ? engineFor(JSON.stringify(setup.declarations)) : 'engine';
  const [declarations] = await Promise.all([
    Promise.all(setup.declarations.map(resolved)),
    loadAsset(engine),
    loadAsset(setup.kind),
  ]);
  return declarations.map((declaration, i) => elementOf(setup, declaration, i));
}

export function startFrame(): void {
  // A strict Content-Security-Policy refuses a <style>, but not a sheet that a script has made.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(theme + styles);
  document.adoptedStyleSheets.push(sheet);

  const main = document.querySelector('main') as HTMLElement;
  const fitter = parent === window ? undefined : new Fitter(main);
  const bundled = globalThis.descentAssets?.setup as Setup | undefined;
  async function show(): Promise<void> {
    const { hash } = location;
    const content = await Promise.resolve(bundled ?? readLink(hash))
      .then((setup) => contentOf(setup, !bundled))
      .catch((error: unknown) => [make('p', { role: 'alert', textContent: messageOf(error) })]);
    if (hash !== location.hash && !bundled) return;
    main.replaceChildren(make('h1', { textContent: document.title }), ...content);
    main.classList.toggle('several', content.length > 1);
    fitter?.restart();
  }
  if (!bundled) addEventListener('hashchange', show);
  void show();
}
