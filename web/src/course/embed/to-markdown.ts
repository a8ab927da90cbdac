// Typeset text of the page as the Markdown that elements/exercise/markdown.ts reads.

import { plain } from '../../elements/exercise/language/quoting';
import { isPublic } from './address';
import { formulaSource } from './formula-source';

interface Context {
  em?: boolean;
  strong?: boolean;
  struck?: boolean;
  /** The footnotes that are being copied. One may refer to another, or to itself. */
  notes?: Element[];
}

/** Some Markdown, and the styles that have yet to be put around it. */
interface Run extends Context {
  source: string;
}

const UNSEEN = 'script, style, template, [hidden], .footnote-backref';
const BLOCKS = 'p, div, li, dt, dd, td, th, pre, blockquote';
/** A longer one would crowd the words out of a caption, and out of a link. */
const LONGEST_IMAGE_ADDRESS = 8000;

/** U+2060 has no width. It parts signs that would be read as one, and counts as a letter. */
const JOINER = '\u2060';
/** Beside these, or at either end of the text, emphasis may begin or end with punctuation. */
const BOUNDARY = /^[\s.,;:!?()“”‘’—–-]?$/;
const PUNCTUATION = /[\p{P}\p{S}\p{Cs}]/u;

function joined(...sources: string[]): string {
  return sources.reduce((left, right) => {
    const wouldMerge = /([*~^`])\1|!\[/.test(left.slice(-1) + right.charAt(0));
    return left + (wouldMerge ? JOINER : '') + right;
  }, '');
}

const oneLine = (text: string): string => text.replace(/[ \t\r\n\f]+/g, ' ');
const escapedText = (text: string): string => plain(oneLine(text)).replace(/[~^{"']/g, '\\$&');
const destination = (url: string): string =>
  url.replace(/[\\()$`&<>]/g, '\\$&').replaceAll(' ', '%20');

/** The typesetter finds code by single backticks, so one within it is set as text. */
function codeSource(code: string): string {
  const span = (part: string): string =>
    part && (/^ .*\S.* $/.test(part) ? `\` ${part} \`` : `\`${part}\``);
  return oneLine(code).split('`').map(span).join('\\`');
}

function imageSource(image: HTMLImageElement): string {
  const { src } = image;
  const alt = escapedText(image.alt);
  const travels = src.startsWith('data:image/') || (src.startsWith('https:') && isPublic(src));
  if (!travels || src.length > LONGEST_IMAGE_ADDRESS) return alt;
  const sizes = ['width', 'height'] as const;
  const attributes = sizes.flatMap((name) => {
    const size = image.style[name] || image.getAttribute(name) || '';
    return /^[\d.]+[a-z%]*$/.test(size) ? `${name}=${size}` : [];
  });
  return `![${alt}](${destination(src)})${attributes.length > 0 ? `{${attributes.join(' ')}}` : ''}`;
}

/** A link to the site is of use only if students can reach this copy of it. */
function isReachable(link: HTMLAnchorElement): boolean {
  if (!/^https?:$/.test(link.protocol)) return false;
  return link.origin !== location.origin || isPublic(link.href);
}

function footnoteRuns(reference: Element, context: Context): Run[] | undefined {
  const note = document.getElementById(reference.querySelector('a')?.hash.slice(1) ?? '');
  if (!note) return undefined;
  const { notes = [] } = context;
  if (notes.includes(note)) return [];
  const words = sourceOf(childRuns(note, { notes: [...notes, note] })).trim();
  return [{ source: ` (${words})` }];
}

function childRuns(parent: Element, context: Context): Run[] {
  return [...parent.childNodes].flatMap((child) => runsOf(child, context));
}

function runsOf(node: Node, context: Context): Run[] {
  const run = (source: string): Run[] => [{ ...context, source }];
  if (node instanceof Text) return run(escapedText(node.data));
  if (!(node instanceof Element) || node.matches(UNSEEN)) return [];
  if (node.matches('.katex')) return run(formulaSource(node));
  if (node.matches('code, kbd, samp')) return run(codeSource(node.textContent ?? ''));
  if (node.matches('br')) return [{ source: '\\\n' }];
  if (node instanceof HTMLImageElement) return run(imageSource(node));
  if (node instanceof HTMLAnchorElement && isReachable(node))
    return [{ source: `[${sourceOf(childRuns(node, context))}](${destination(node.href)})` }];
  const note = node.matches('.footnote-ref') && footnoteRuns(node, context);
  if (note) return note;
  if (node.matches('sub, sup')) {
    // Markdown has no styles or links within these, and no bare spaces.
    const leaves = (parent: Node): string[] =>
      [...parent.childNodes].flatMap((child) =>
        child instanceof Element && child.matches('.katex')
          ? formulaSource(child)
          : child instanceof Text
            ? escapedText(child.data).replaceAll(' ', '\\ ')
            : leaves(child),
      );
    const [sign, inner] = [node.matches('sub') ? '~' : '^', leaves(node).join('')];
    return run(inner && sign + inner + sign);
  }
  const inner = childRuns(node, {
    ...context,
    em: context.em || node.matches('em, i, cite, var'),
    strong: context.strong || node.matches('strong, b'),
    struck: context.struck || node.matches('s, del'),
  });
  return node.matches(BLOCKS) ? [...run(' '), ...inner, ...run(' ')] : inner;
}

function delimitersOf({ em, strong, struck }: Run): string[] {
  return [(em ? '*' : '') + (strong ? '**' : ''), struck ? '~~' : ''].filter(Boolean);
}

/** `before` and `after` are the characters on either side. */
function styled(run: Run, before: string, after: string): string {
  const [, lead = '', core = '', trail = ''] = /^(\s*)(.*?)(\s*)$/s.exec(run.source) ?? [];
  if (!core) return run.source;
  const pad = (inside: string, outside: string): string =>
    PUNCTUATION.test(inside) && !BOUNDARY.test(outside) ? JOINER : '';
  const wrap = (inner: string, delimiter: string): string =>
    joined(
      delimiter,
      pad(inner.charAt(0), lead ? '' : before),
      inner,
      pad(inner.slice(-1), trail ? '' : after),
      delimiter,
    );
  return lead + delimitersOf(run).reduce(wrap, core) + trail;
}

/** Each run gets its own delimiters, since Markdown cannot nest every mixture of styles. */
function sourceOf(runs: Run[]): string {
  const merged: Run[] = [];
  for (const run of runs.filter(({ source }) => source)) {
    const last = merged.at(-1);
    if (last && String(delimitersOf(last)) === String(delimitersOf(run)))
      last.source = joined(
        last.source,
        run.source.replace(last.source.endsWith(' ') ? /^ / : /^/, ''),
      );
    else merged.push({ ...run });
  }
  const openingOf = (run?: Run): string =>
    !run ? '' : /^\s/.test(run.source) ? ' ' : (delimitersOf(run)[0] ?? run.source).charAt(0);
  return merged.reduce(
    (all, run, i) => joined(all, styled(run, all.slice(-1), openingOf(merged[i + 1]))),
    '',
  );
}

/** Keeps the start of a line from being read as that of a list, a quotation or a heading. */
function withPlainLineStarts(runs: Run[]): Run[] {
  let startsLine = true;
  return runs.map((run) => {
    const source = startsLine
      ? run.source.replace(/^ +/, '').replace(/^(?=[-+>#=:])|^\d+(?=[.)](?!\d))/, '$&\\')
      : run.source;
    if (source) startsLine = source.endsWith('\n');
    return { ...run, source };
  });
}

export function markdownOf(nodes: Node[]): string {
  const runs = withPlainLineStarts(nodes.flatMap((node) => runsOf(node, {})));
  return sourceOf(runs).replace(/(\\\n| )+$/, '');
}
