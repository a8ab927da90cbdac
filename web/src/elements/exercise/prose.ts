// An exercise's texts on the page. They are built node by node, so that none is ever read as HTML.

import { guard } from 'lit/directives/guard.js';
import { loadAsset } from '../../base/dom/assets';
import { nameFormula } from '../../base/dom/formula-names';
import { focusableWhileTooWide } from '../../base/dom/scrolling';
import { isOnSite } from '../host/host-page';
import type { Part, TextKind } from './markdown';

type Typesetter = typeof import('./typesetter');

/** Maths with fewer characters than this fits any line, so it is never broken across two. */
const SHORT_TEX = 34;

function imageOf({ src, alt, width = '', height = '' }: NonNullable<Part['image']>): Node {
  const image = Object.assign(new Image(), { referrerPolicy: 'no-referrer', alt, src });
  const length = (size: string): string => size.replace(/\d$/, '$&px');
  Object.assign(image.style, { width: length(width), height: length(height), maxWidth: '100%' });
  return image;
}

export class Prose {
  /** KaTeX's rules and ours, for each shadow root. */
  readonly sheet = new CSSStyleSheet();

  constructor(private readonly typesetter: Typesetter) {
    this.sheet.replaceSync(typesetter.styles.replace(/@font-face\s*\{[^}]*\}/g, ''));
  }

  readonly blocks = (markdown: string): unknown => this.show(markdown, 'blocks');
  readonly inline = (markdown: string): unknown => this.show(markdown, 'line');
  readonly caption = (markdown: string): unknown => this.show(markdown, 'caption');

  private show(markdown: string, kind: TextKind): unknown {
    return guard([markdown], () => {
      const all = new DocumentFragment();
      all.append(...this.typesetter.parseText(markdown, kind).map((part) => this.nodeOf(part)));
      all
        .querySelectorAll(kind === 'line' ? 'math' : ':is(a, th, summary) math')
        .forEach(nameFormula);
      return [...all.childNodes];
    });
  }

  private nodeOf({ tag, text, href, image, look, display, children }: Part): Node {
    if (tag === 'text') return document.createTextNode(text);
    if (image) return imageOf(image);
    // A link within the site leads nowhere from another's page.
    const isLink = href && (/^http/i.test(href) || (href.startsWith('./') && isOnSite()));
    const element = document.createElement(tag === 'maths' || (href && !isLink) ? 'span' : tag);
    if (look)
      Object.assign(element, { className: `text-block ${look}`, open: look === 'unfolded' });
    if (tag === 'maths') {
      const { render, TEX_OPTIONS } = this.typesetter;
      element.className = display ? 'equation' : text.length < SHORT_TEX ? 'unbroken' : '';
      render(text, element, { ...TEX_OPTIONS, displayMode: display, throwOnError: false });
      // A strict Content-Security-Policy drops the style attribute that gives an arrow its width.
      for (const part of element.querySelectorAll<SVGElement>('svg[style]'))
        part.style.cssText = part.getAttribute('style') ?? '';
      if (display) focusableWhileTooWide(element);
    } else {
      element.append(text, ...children.map((child) => this.nodeOf(child)));
    }
    if (isLink) Object.assign(element, { href });
    if (isLink && !href.startsWith('./'))
      Object.assign(element, { target: '_blank', rel: 'noopener noreferrer' });
    return element;
  }
}

let prose: Prose | undefined;

export async function loadProse(): Promise<Prose> {
  const typesetter = await loadAsset<Typesetter>('typesetter');
  return (prose ??= new Prose(typesetter));
}
