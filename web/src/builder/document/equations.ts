// Gives a display's rows their numbers as tags, so that they count on through a chapter and can be named.

import { attributesOf } from '../markdown/attributes';
import { isDisplay } from '../markdown/maths';
import { argumentAt } from '../markdown/tex';
import type { Token } from '../markdown/tokens';

const NUMBERING =
  /^(\s*)\\begin\{(equation|align|alignat|flalign|gather|multline|eqnarray|displaymath)(\*?)\}([^]*)\\end\{\2\3\}(\s*)$/;
const LABEL = /\\label\s*\{([^{}]*)\}/g;
const UNNUMBERED = /\\(nonumber|notag)(?![a-zA-Z])/g;

/** KaTeX's nearest environment, where it lacks LaTeX's. */
const SET_AS: Record<string, string> = { flalign: 'align', eqnarray: 'align', multline: 'gather' };

/** Each with the \\ that ends it. */
function rowsOf(body: string): string[] {
  const rows: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: part, index } of body.matchAll(/\\begin\b|\\end\b|\\[^]|[{}]|%.*/g)) {
    if (part === '{' || part === '\\begin') depth++;
    if (part === '}' || part === '\\end') depth--;
    if (part !== '\\\\' || depth !== 0) continue;
    rows.push(body.slice(start, index));
    start = index + 2;
  }
  return [...rows, body.slice(start)];
}

function tagOf(row: string): string | undefined {
  const found = /\\tag(?![a-zA-Z])\*?/.exec(row);
  return found ? argumentAt(row, found.index + found[0].length)?.text : undefined;
}

/** Converting LaTeX, pandoc makes align into aligned, but leaves each row its label. */
function withRowsNumbered(tex: string): string {
  const [, before, name, body = '', after] =
    /^(\s*)\\begin\{(align|gather)ed\}([^]*)\\end\{\2ed\}(\s*)$/.exec(tex) ?? [];
  if (!/\\label/.test(body) || /\\end\{(align|gather)ed/.test(body)) return tex;
  return `${before}\\begin{${name}}${body}\\end{${name}}${after}`;
}

export const asksForNumber = (formula: Token): boolean =>
  isDisplay(formula) &&
  (formula.markup === '\\begin' ||
    formula.content.includes('\\label') ||
    Boolean(attributesOf(formula).id));

/** Rewrites a display, and gives the number of each of its labels. */
export function numberEquation(
  formula: Token,
  nextNumber: () => string,
): [id: string, number: string][] {
  const whole = withRowsNumbered(formula.content.replace(/\\(begin|end)\{subequations\}/g, ''));
  const [, outerLabels = '', tex = ''] = /^((?:\s*\\label\{[^{}]*\})*)([^]*)$/.exec(whole) ?? [];
  const [, before = '', name = 'displaymath', star, body = tex, after = ''] =
    NUMBERING.exec(tex) ?? [];
  const hasRows = name !== 'equation' && name !== 'displaymath';
  const rows = hasRows ? rowsOf(body) : [body];
  const isFilled = (row: string): boolean => Boolean(row.replace(/^\[[^\]]*\]|%.*/g, '').trim());
  const last = rows.findLastIndex(isFilled);
  const isCounted = (row: string, i: number): boolean =>
    !star &&
    name !== 'displaymath' &&
    isFilled(row) &&
    row.search(UNNUMBERED) < 0 &&
    (name !== 'multline' || i === last);

  const idsIn = (text: string): string[] =>
    [...text.matchAll(LABEL)].map(([, id = '']) => id.trim());
  const ids = rows.map((row) => (name === 'multline' ? [] : idsIn(row)));
  const ofWhole = [
    attributesOf(formula).id ?? [],
    idsIn(name === 'multline' ? whole : outerLabels),
  ].flat();
  const first = rows.findIndex(isCounted);
  ids[first < 0 ? last : first]?.push(...ofWhole);

  const labels: [string, string][] = [];
  const tagged = rows.map((row, i) => {
    const own = ids[i] ?? [];
    const given = tagOf(row);
    const number = given ?? (isCounted(row, i) || own.length > 0 ? nextNumber() : undefined);
    for (const id of own) labels.push([id, number ?? '']);
    let bare = row.replace(LABEL, '').replace(UNNUMBERED, '');
    if (name === 'eqnarray') bare = bare.replace(/&([^&]*)&/, '&$1');
    const newline = /(?<!\\)%.*$/.test(bare) ? '\n' : '';
    return number && !given ? `${bare}${newline}\\tag{${number}}` : bare;
  });
  const environment = `{${SET_AS[name] ?? name}*}`;
  const inner = tagged.join('\\\\');
  formula.content =
    before + (hasRows ? `\\begin${environment}${inner}\\end${environment}` : inner) + after;
  formula.meta = { ...formula.meta, ids: labels.map(([id]) => id) };
  return labels;
}
