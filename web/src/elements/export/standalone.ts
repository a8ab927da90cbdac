// Copies of what is on the page in plain SVG 1.1, which needs no style sheet. Drawing programs know
// nothing of CSS variables, oklab, paint-order or non-scaling strokes.

import { rgbaOf, type Rgba } from '../../base/plot/colours';

type Attributes = Record<string, string | number>;

/** The page's fonts are not embedded, and those that stand in for them are wider. */
const FONT_SCALE = 0.93;
const SANS = 'Helvetica, Arial, sans-serif';
const SERIF = '"Times New Roman", Times, serif';
const FOR_POINTERS = '.surface, .reach, .glow';
const PAGE_ONLY = /^(class|style|tabindex|role|aria-.*|data-.*)$/;
const SHAPES = 'path, line, rect, circle, ellipse, polygon, polyline, text, tspan';

export function make(
  name: string,
  attributes: Attributes,
  ...children: (Node | string)[]
): Element {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === 'href')
      element.setAttributeNS('http://www.w3.org/1999/xlink', 'xlink:href', `${value}`);
    else element.setAttribute(key, `${value}`);
  }
  element.append(...children);
  return element;
}

export function hex([red, green, blue]: Rgba): string {
  return `#${[red, green, blue].map((part) => part.toString(16).padStart(2, '0')).join('')}`;
}

/** XML cannot hold control characters or half a surrogate pair, which a user's label may. */
function textOf(node: Node): string {
  return (node.textContent ?? '').replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

function paint(style: CSSStyleDeclaration, kind: 'fill' | 'stroke', prefix: string): Attributes {
  const reference = /^url\(.*#([^")]+)/.exec(style[kind]);
  if (reference) return { [kind]: `url(#${prefix}${reference[1]})` };
  if (style[kind] === 'none') return { [kind]: 'none' };
  const rgba = rgbaOf(/^currentcolor$/i.test(style[kind]) ? style.color : style[kind]);
  const opacity = (Number(style.getPropertyValue(`${kind}-opacity`)) * rgba[3]) / 255;
  return { [kind]: hex(rgba), ...(opacity < 1 && { [`${kind}-opacity`]: opacity.toFixed(3) }) };
}

function stroke(shape: SVGGraphicsElement, style: CSSStyleDeclaration): Attributes {
  if (style.stroke === 'none') return {};
  const matrix = style.vectorEffect === 'non-scaling-stroke' && shape.getCTM();
  const scale = matrix ? Math.sqrt(Math.abs(matrix.a * matrix.d - matrix.b * matrix.c)) : 1;
  return {
    'stroke-width': parseFloat(style.strokeWidth) / scale,
    'stroke-linecap': style.strokeLinecap,
    'stroke-linejoin': style.strokeLinejoin,
    'stroke-dasharray': style.strokeDasharray.replaceAll('px', ''),
  };
}

function font(style: CSSStyleDeclaration): Attributes {
  const isMaths = /^"?KaTeX/.test(style.fontFamily);
  return {
    'font-family': isMaths ? SERIF : SANS,
    'font-size': (parseFloat(style.fontSize) * (isMaths ? 1 : FONT_SCALE)).toFixed(1),
    'font-style': style.fontStyle,
    'font-weight': Number(style.fontWeight) > 500 ? 'bold' : 'normal',
  };
}

/** A halo as a copy of its text underneath. */
function withHalo(text: Element): Element[] {
  const halo = text.cloneNode(true) as Element;
  for (const part of [text, ...text.children]) part.setAttribute('stroke', 'none');
  return [halo, text];
}

/** The nested <svg> that cuts a plot off at its frame, as a group with a clip path. */
function clipped({ viewBox }: SVGSVGElement, id: string, children: (Node | string)[]): Element[] {
  const { x, y, width, height } = viewBox.baseVal;
  return [
    make('clipPath', { id }, make('rect', { x, y, width, height })),
    make('g', { 'clip-path': `url(#${id})` }, ...children),
  ];
}

/** What is inside an SVG element. `prefix` keeps its ids apart from those of other copies. */
export function copyContent(parent: Element, prefix: string): (Element | string)[] {
  return [...parent.childNodes].flatMap((node, index): (Element | string)[] => {
    if (node instanceof Text) return parent.matches('text, tspan') ? [textOf(node)] : [];
    if (!(node instanceof SVGElement) || node.matches(FOR_POINTERS)) return [];
    const style = getComputedStyle(node);
    if (style.display === 'none' || node.getAttribute('d') === '') return [];
    const children = copyContent(node, prefix);
    if (node instanceof SVGSVGElement) return clipped(node, `${prefix}frame${index}`, children);

    const own = [...node.attributes].filter(({ name }) => !PAGE_ONLY.test(name));
    const attributes: Attributes = Object.fromEntries(own.map(({ name, value }) => [name, value]));
    if (node.firstElementChild instanceof HTMLCanvasElement) {
      const href = node.firstElementChild.toDataURL();
      return [make('image', { ...attributes, preserveAspectRatio: 'none', href })];
    }
    if (node.id) attributes.id = prefix + node.id;
    if (style.opacity !== '1') attributes.opacity = style.opacity;
    if (node.matches(SHAPES)) {
      Object.assign(attributes, paint(style, 'fill', prefix), paint(style, 'stroke', prefix));
      Object.assign(attributes, stroke(node as SVGGraphicsElement, style));
      if (style.fillRule === 'evenodd') attributes['fill-rule'] = 'evenodd';
    }
    if (node.matches('text, tspan')) Object.assign(attributes, font(style));
    const copy = make(node.localName, attributes, ...children);
    return node.matches('text') && style.stroke !== 'none' ? withHalo(copy) : [copy];
  });
}

/** The spans that `rich` has put in an element, as one line of text on the baseline y = 0. */
export function copyText(holder: Element): { text: Element; width: number } {
  const ruler = document.createElement('canvas').getContext('2d');
  let [width, offset] = [0, 0];
  const spans = [...holder.querySelectorAll(':scope > :is(span, sub, sup)')].map((span) => {
    const style = getComputedStyle(span);
    const face = font(style);
    const dy = (span.matches('sub') ? 3 : span.matches('sup') ? -5 : 0) - offset;
    offset += dy;
    if (ruler) {
      ruler.font = `${face['font-style']} ${face['font-weight']} ${face['font-size']}px ${face['font-family']}`;
      width += ruler.measureText(textOf(span)).width;
    }
    return make('tspan', { ...face, dy, fill: hex(rgbaOf(style.color)) }, textOf(span));
  });
  return { text: make('text', {}, ...spans), width };
}
