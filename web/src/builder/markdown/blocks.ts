// What a div means: a theorem, a proof, a call-out, or a figure or table.

import { attributesOf, passOn } from './attributes';
import { figureDiv, imageFigures, listingOf, tableOf } from './captions';
import { NAMES, kindOfId, markNumbered, type Kind } from './kinds';
import { withoutDefinitions } from './tex';
import {
  endOf,
  inlineToken,
  makeToken,
  originOf,
  withNote,
  withOrigin,
  wrapped,
  type Parser,
  type Token,
} from './tokens';

const THEOREMS = Object.keys(NAMES).slice(0, Object.keys(NAMES).indexOf('fig')) as Kind[];
const CALLOUT = /^callout(?:-(note|tip|warning|important|caution))?$/;
const ASIDE = /^(aside|column-margin)$/;

/** Takes a block's title from its first heading, or from its attributes. */
function takeTitle(open: Token, inner: Token[]): Token {
  const { name, title } = attributesOf(open).values;
  const given = name ?? title;
  if (given !== undefined || inner[0]?.type !== 'heading_open')
    return inlineToken(given ?? '', originOf(open));
  return inner.splice(0, 3)[1] as Token;
}

/** Converting LaTeX, pandoc writes a block's name and number, or "Proof.", into its text. */
const LEAD_IN =
  /^(?:\*\*(\p{L}[\p{L} ]*?)( [\d.]+)?\*\*(?: \(([^]*?)\))?\.|\*(Proof[^*]*)\.\*)(?:\s+|$)/u;

function takeLeadIn(open: Token, inner: Token[]): { name?: string } | undefined {
  const { classes, values } = attributesOf(open);
  const inline = inner[0]?.type === 'paragraph_open' ? inner[1] : undefined;
  const [whole = '', name, number, title, proof] = LEAD_IN.exec(inline?.content ?? '') ?? [];
  const isOwn = proof
    ? classes.includes('proof')
    : number && classes.length === 1 && !CALLOUT.test(classes[0] ?? '');
  if (!inline || !isOwn || values.name || values.title) return undefined;
  const origin = originOf(inline);
  withOrigin(inline, origin && ((line, passed) => origin(line, whole + passed)));
  inline.content = inline.content.slice(whole.length);
  values.name = title ?? proof ?? '';
  return { name };
}

function titled(open: Token, inner: Token[], title: Token, look: string, folds: boolean): Token[] {
  const tag = folds ? 'details' : 'div';
  open.tag = tag;
  open.attrJoin('class', look);
  if (folds && attributesOf(open).values.collapse !== 'true') open.attrSet('open', '');
  return [
    open,
    ...wrapped(folds ? 'summary' : 'p', { class: 'block-title' }, [title], 'title'),
    ...inner,
    makeToken('div_close', { tag, nesting: -1, block: true }),
  ];
}

function isHidden(open: Token): boolean {
  const { classes, values } = attributesOf(open);
  const isHtml = (name: string): boolean => /^html/.test(values[name] ?? '');
  const applies =
    (!values['when-format'] || isHtml('when-format')) &&
    !isHtml('unless-format') &&
    !values['when-profile'];
  if (classes.includes('content-visible')) return !applies;
  return classes.includes('hidden') || (classes.includes('content-hidden') && applies);
}

/** What the author has hidden is left out, but for its macros. */
function macrosOfHidden(open: Token, inner: Token[]): Token {
  const content = inner.map((token) => token.content).join('\n');
  const macros = withOrigin(makeToken('macro', { content }), originOf(open));
  return /[\p{L}\d]/u.test(withoutDefinitions(content))
    ? withNote(macros, 'This block is marked as hidden in HTML, so its text is not on the page.')
    : macros;
}

function blockOf(open: Token, inner: Token[], close: Token): Token[] {
  if (isHidden(open)) return [macrosOfHidden(open, inner)];
  const { id, classes, values } = attributesOf(open);
  const { name } = takeLeadIn(open, inner) ?? {};
  const named = THEOREMS.find((kind) =>
    [name?.toLowerCase(), ...classes].includes(NAMES[kind].toLowerCase()),
  );
  const kind = named ?? (name ? 'thm' : kindOfId(id));
  const callout = classes.map((name) => CALLOUT.exec(name)).find(Boolean);
  const common = 'name|title|collapse|unnumbered|proof|callout.*';

  if (kind === 'fig' || kind === 'tbl') return figureDiv(open, inner, kind);
  if (kind && THEOREMS.includes(kind)) {
    const title = takeTitle(open, inner);
    const look = NAMES[kind].toLowerCase();
    const isAside = (kind === 'rem' || kind === 'sol') && !id && !name;
    markNumbered(open, {
      kind,
      name,
      title,
      isNumbered: !isAside && !classes.includes('unnumbered'),
    });
    passOn(open, new RegExp(`^(${common}|${name ? classes[0] : look})$`));
    const folds = kind === 'sol' || 'collapse' in values;
    return titled(open, inner, title, `block ${look}`, folds);
  }
  if (classes.includes('proof') || callout) {
    const title = takeTitle(open, inner);
    const look = callout ? (callout[1] ?? 'note') : 'proof';
    const last = inner.at(-2);
    if (!callout && last?.type === 'inline') last.content = last.content.replace(/\s*[◻□∎]$/, '');
    if (!title.content) title.content = look.charAt(0).toUpperCase() + look.slice(1);
    else if (!callout && !/^proof/i.test(title.content)) title.content = `Proof (${title.content})`;
    passOn(open, new RegExp(`^(${common})$`));
    open.meta = { ...open.meta, title };
    const folds = !callout || 'collapse' in values;
    return titled(open, inner, title, callout ? `block callout ${look}` : 'block proof', folds);
  }
  if (classes.some((name) => ASIDE.test(name))) open.attrJoin('class', 'block aside');
  passOn(open, /^(aside|column-margin|content-(hidden|visible)|(when|unless)-(format|profile))$/);
  return [open, ...inner, close];
}

function blocksOf(tokens: Token[]): Token[] {
  const done: Token[] = [];
  const rest = [...tokens];
  for (let [first] = rest; first; [first] = rest) {
    const isWhole = first.type === 'div_open' || first.type === 'table_open';
    const whole = rest.splice(0, isWhole ? endOf(rest, 0) + 1 : 1);
    const block =
      first.type === 'div_open'
        ? blockOf(first, blocksOf(whole.slice(1, -1)), whole.at(-1) as Token)
        : first.type === 'table_open'
          ? tableOf(done, whole, rest)
          : first.type === 'fence'
            ? listingOf(first)
            : whole;
    done.push(...block);
  }
  return done;
}

export function blocks(parser: Parser, captionsEveryImage: boolean): void {
  parser.core.ruler.before('inline', 'blocks', (state) => {
    state.tokens = blocksOf(state.tokens);
  });
  parser.core.ruler.push('image_figures', (state) => imageFigures(state, captionsEveryImage));
}
