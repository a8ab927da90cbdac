// An exercise's texts on the page. They are built node by node, so that none is ever read as HTML.

import { guard } from 'lit/directives/guard.js';
import { loadAsset } from '../../base/dom/assets';
import { nameFormula } from '../../base/dom/formula-names';
import { focusableWhileTooWide } from '../../base/dom/scrolling';
import type { Part } from './markdown';

type Typesetter = typeof import('./typesetter');

/** Maths with fewer characters than this fits any line, so it is never broken across two. */
const SHORT_TEX = 34;

export class Prose {
  /** KaTeX's rules, for each shadow root. */
  readonly sheet = new CSSStyleSheet();

  constructor(private readonly typesetter: Typesetter) {
    this.sheet.replaceSync(typesetter.styles.replace(/@font-face\s*\{[^}]*\}/g, ''));
  }

  readonly blocks = (markdown: string): unknown => this.show(markdown, false);
  readonly inline = (markdown: string): unknown => this.show(markdown, true);

  private show(markdown: string, inline: boolean): unknown {
    return guard([markdown], () => {
      const all = new DocumentFragment();
      all.append(...this.typesetter.parseText(markdown, inline).map((part) => this.nodeOf(part)));
      all.querySelectorAll(inline ? 'math' : ':is(a, th) math').forEach(nameFormula);
      return [...all.childNodes];
    });
  }

  private nodeOf({ tag, text, href, display, children }: Part): Node {
    if (tag === 'text') return document.createTextNode(text);
    const element = document.createElement(tag === 'maths' ? 'span' : tag);
    if (tag === 'maths') {
      const { render, TEX_OPTIONS } = this.typesetter;
      element.className = display ? 'equation' : text.length < SHORT_TEX ? 'unbroken' : '';
      render(text, element, { ...TEX_OPTIONS, displayMode: display, throwOnError: false });
      if (display) focusableWhileTooWide(element);
    } else {
      element.append(text, ...children.map((child) => this.nodeOf(child)));
    }
    if (href) Object.assign(element, { href, target: '_blank', rel: 'noopener noreferrer' });
    return element;
  }
}

let prose: Prose | undefined;

export async function loadProse(): Promise<Prose> {
  const typesetter = await loadAsset<Typesetter>('typesetter');
  return (prose ??= new Prose(typesetter));
}
