// Runs before the page is drawn, so that a chosen theme does not flash.

import { loadAsset, registerAsset } from '../../base/dom/assets';
import { nameFormula } from '../../base/dom/formula-names';
import { parsed } from '../../base/dom/lazy-start';
import { focusableWhileTooWide } from '../../base/dom/scrolling';
import type { Embedder, Presenter } from '../../elements/host/host-page';
import { asksToPresent } from '../../elements/present/address';
import { workerFor } from '../../engine/worker';
import { followReader } from '../site/contents';
import { putFigureFirst } from '../site/first-figure';
import { openFoldsWhenNeeded } from '../site/folds';

// The engine gets ready while the text is laid out. If it cannot, a figure will say so.
workerFor('engine').catch(() => undefined);

// A font that is asked for only when its first letter is met has the text laid out again.
for (const font of [
  '1em "Descent Serif"',
  'italic 1em "Descent Serif"',
  '1em "Descent Sans"',
  '1em KaTeX_Main',
  'italic 1em KaTeX_Math',
])
  document.fonts.load(font).catch(() => undefined);

const THEME_KEY = 'descent-lab:theme:1';
const root = document.documentElement;

// Sandboxed frames refuse storage; the choice then lasts as long as the page.
try {
  const stored = localStorage.getItem(THEME_KEY);
  if (stored) root.dataset.theme = stored;
} catch {
  delete root.dataset.theme;
}

function toggleTheme(): void {
  const system = matchMedia('(prefers-color-scheme: dark)').matches ? 'dark' : 'light';
  root.dataset.theme = (root.dataset.theme ?? system) === 'dark' ? 'light' : 'dark';
  try {
    localStorage.setItem(THEME_KEY, root.dataset.theme);
  } catch {
    return;
  }
}

const search = (): void => void loadAsset<() => void>('search').then((open) => open());

document.addEventListener('keydown', (event) => {
  const isShortcut = event.key === 'k' && (event.ctrlKey || event.metaKey);
  if (!isShortcut || event.defaultPrevented || !document.querySelector('.masthead .search')) return;
  event.preventDefault();
  search();
});

document.addEventListener('click', ({ target }) => {
  if (!(target instanceof Element)) return;
  if (target.closest('.masthead .theme')) toggleTheme();
  if (target.closest('.masthead .search')) search();
  if (!target.closest('.masthead details'))
    document.querySelector('.masthead details')?.removeAttribute('open');
});

const embed: Embedder = async (element) => (await loadAsset<Embedder>('embed-dialog'))(element);
registerAsset('embedder', embed);

if (asksToPresent())
  void Promise.all([loadAsset<Presenter>('present'), parsed()]).then(
    ([open]) => open(),
    () => undefined,
  ); // a Present button will say why

// Printing cannot wait for a script, so what the figures further down will need is fetched early.
addEventListener('load', () =>
  setTimeout(() => {
    const declared = [...document.querySelectorAll('article script')].map(
      (each) => each.textContent,
    );
    const sets = [...declared.join().matchAll(/"data":\{[^{}]*?"set":"([^"]+)"/g)];
    const names = sets.map(([, name]) => `data/${name}`);
    if (sets.length > 0) names.push('from-set');
    if (document.querySelector('descent-exercise')) names.push('typesetter');
    else if (document.querySelectorAll('descent-figure').length > 1) names.push('views');
    for (const name of names) loadAsset(name).catch(() => undefined); // a figure will say so itself
  }, 1000),
);

void putFigureFirst().then(() => {
  openFoldsWhenNeeded();
  followReader();
  document.querySelectorAll('.equation, article pre').forEach(focusableWhileTooWide);
  document.querySelectorAll(':is(h1, h2, h3, a, th, summary) math').forEach(nameFormula);
});

// A strict Content-Security-Policy drops the style attributes that place the parts of a formula.
document.addEventListener('DOMContentLoaded', () => {
  for (const part of document.querySelectorAll<HTMLElement>('.katex [style]')) {
    if (part.style.length > 0) return;
    part.style.cssText = part.getAttribute('style') ?? '';
  }
});
