// Macros are expanded before a formula is typeset. It then stands alone in an exercise or an embedded
// caption, and a macro may have an optional argument, which KaTeX's may not.

import { messageOf } from '../../base/errors';
import {
  argumentAt,
  definitionAt,
  definitionsIn,
  optionalAt,
  withoutComments,
  type Definition,
  type Macro,
} from '../markdown/tex';
import {
  allTokens,
  linesIn,
  matchAt,
  placeOf,
  type Reporter,
  type Token,
} from '../markdown/tokens';

export type Macros = Map<string, Macro>;

const COMMAND = /\\(?:[a-zA-Z]+|[^])|%.*|[^\\%]+/y;
const MOST_EXPANSIONS = 2000;
const LONGEST_FORMULA = 200_000;
/** Before a command that is to mean what it does to KaTeX, whatever the macros say. */
const BUILT_IN = '\ue004';

/** Everyday LaTeX that KaTeX lacks, as the nearest that it has. */
const SUBSTITUTES = withDefinitions(
  new Map(),
  definitionsIn(String.raw`
    \def\ensuremath{} \def\xspace{} \def\qedhere{} \def\displaybreak{}
    \def\mbox#1{\text{#1}} \def\textsc#1{\text{#1}}
    \def\mathbbm#1{\mathbf{#1}} \def\mathds#1{\mathbf{#1}} \def\nicefrac#1#2{{}^{#1}\!/_{#2}}
    \def\intertext#1{&\text{#1}\nonumber\\} \def\shortintertext{\intertext}`),
);

const TAKES_TWO = /^\\([dtc]?frac|[dt]?binom|stackrel|(over|under)set)$/;
const TAKES_ONE =
  /^\\((wide)?(hat|tilde|check)|bar|vec|d*dot|breve|acute|grave|sqrt|math(rm|bf|it|sf|tt|bb|cal|scr|frak|op|ring)|boldsymbol|bm|pmb|(over|under)(line|brace|rightarrow)|operatorname|text\w*)$/;

/** In \hat\bx or \frac1\n, a macro is one argument, however much it expands to. */
function withArgumentsBraced(command: string, rest: string, macros: Macros): string {
  let [done, at] = ['', 0];
  for (let left = TAKES_TWO.test(command) ? 2 : Number(TAKES_ONE.test(command)); left > 0; left--) {
    const { text = '', end = at } = argumentAt(rest, at) ?? {};
    const isBareMacro = macros.get(text)?.parameters === 0 && rest[end - 1] !== '}';
    done += isBareMacro ? `{${rest.slice(at, end)}}` : rest.slice(at, end);
    at = end;
  }
  return done + rest.slice(at);
}

/** Keeps the command that ends one part from running into the letters that begin the next. */
const joined = (parts: string[]): string =>
  parts.reduce(
    (all, part) =>
      /^[a-zA-Z]/.test(part) && /\\[a-zA-Z]+$/.test(all.slice(-60)) ? `${all} ${part}` : all + part,
    '',
  );

function define(macros: Macros, definition: Definition): void {
  const { name, command } = definition;
  // On one line, a body leaves the lines of a formula where they were.
  const body = withoutComments(definition.body).replaceAll('\n', ' ');
  if (command === 'providecommand' && macros.has(name)) return;
  if (command !== 'let') macros.set(name, { ...definition, body });
  else if (body === '\\relax') macros.delete(name);
  else macros.set(name, macros.get(body) ?? { parameters: 0, body: BUILT_IN + body });
}

/** What stands for a macro whose name ends at `start`, and where its arguments end. */
function applied(name: string, macro: Macro, tex: string, start: number): [string, number] {
  const isStarred = macro.starred !== undefined && tex[start] === '*';
  let end = start + Number(isStarred);
  const values = Array.from({ length: macro.parameters }, (_, i) => {
    const isOptional = i === 0 && macro.optional !== undefined;
    const argument = (isOptional ? optionalAt : argumentAt)(tex, end);
    if (!argument && !isOptional) throw new Error(`${name} lacks its argument ${i + 1}.`);
    end = argument?.end ?? end;
    return argument?.text ?? macro.optional ?? '';
  });
  const parts = ((isStarred && macro.starred) || macro.body).split(/(?<!\\)#([1-9#])/);
  return [
    joined(parts.map((part, i) => (i % 2 === 0 ? part : (values[Number(part) - 1] ?? '#')))),
    end,
  ];
}

/** The formula without macros. Its own definitions are added to `macros`. */
export function expand(formula: string, macros: Macros): string {
  const done: string[] = [];
  let [tex, at, expansions] = [formula, 0, 0];
  while (at < tex.length) {
    const definition = definitionAt(tex, at);
    const [part = '\\'] = matchAt(COMMAND, tex, at) ?? [];
    const macro =
      tex[at - 1] === BUILT_IN ? undefined : (macros.get(part) ?? SUBSTITUTES.get(part));
    if (definition) {
      define(macros, definition);
      done.push('\n'.repeat(linesIn(tex.slice(at, definition.end))));
      at = definition.end;
    } else if (macro) {
      if (++expansions > MOST_EXPANSIONS || tex.length > LONGEST_FORMULA)
        throw new Error(`The macro ${part} never finishes expanding.`);
      const [body, end] = applied(part, macro, tex, at + part.length);
      [tex, at] = [joined([body, tex.slice(end)]), 0];
    } else {
      done.push(part.replaceAll(BUILT_IN, ''));
      [tex, at] = [
        part + withArgumentsBraced(part, tex.slice(at + part.length), macros),
        part.length,
      ];
    }
  }
  // KaTeX has no @{} between an array's columns.
  return joined(done).replace(/(?<=\\begin\{array\}\{[^\n]{0,40})@\{[^{}]*\}/g, '');
}

export function withDefinitions(macros: Macros, definitions: Definition[]): Macros {
  const all = new Map(macros);
  for (const definition of definitions) define(all, definition);
  return all;
}

/** Expands the formulas among `tokens`, and takes out what only defines. Gives the macros at their end. */
export function expandMacros(tokens: Token[], inherited: Macros, reporter: Reporter): Macros {
  const holders = allTokens(tokens).filter(({ type }) => type === 'macro' || type === 'maths');
  // A new command holds from the top, since a title comes before any place where it could be defined.
  const early = holders
    .flatMap(({ content }) => definitionsIn(content))
    .filter(({ name, command }) => !inherited.has(name) && /^(new|Declare)/.test(command));
  const macros = withDefinitions(inherited, early.toReversed());

  for (const token of holders) {
    try {
      if (token.type === 'macro')
        definitionsIn(token.content).forEach((each) => define(macros, each));
      else token.content = expand(token.content, macros);
    } catch (error) {
      reporter.fail(placeOf(token), messageOf(error));
      token.content = '';
    }
    if (token.type === 'macro' || !withoutComments(token.content).trim())
      Object.assign(token, { type: 'note', content: '' });
  }
  return macros;
}
