// Numbers a text's sections, blocks and equations in order, and lists what can be referred to.

import { attributesOf } from '../markdown/attributes';
import { NAMES, kindOfId, numberedOf } from '../markdown/kinds';
import { isDisplay } from '../markdown/maths';
import {
  allTokens,
  attributeOf,
  placeOf,
  textToken,
  wordsOf,
  wrapped,
  type Reporter,
  type Token,
} from '../markdown/tokens';
import { asksForNumber, numberEquation } from './equations';
import { REFERENCES } from './headings';

export interface Label {
  /** The id of its element. */
  anchor: string;
  /** Such as Theorem. What has no number has its title here. */
  name: string;
  number?: string;
}

export type Labels = Map<string, Label>;

export interface Style {
  /** Such as "3." in chapter 3. */
  prefix: string;
  /** If not given, they are numbered where one of them has a label. */
  numbersSections?: boolean;
  /** Otherwise KaTeX numbers the environments of a text that has no label and no bare environment. */
  numbersEquations: boolean;
}

export const numberOf = (token: Token): string | undefined =>
  token.meta?.number as string | undefined;

const isHeading = ({ type }: Token): boolean => type === 'heading_open';
const labelsIn = (inline: Token | undefined): Token[] =>
  inline?.children?.filter(({ type }) => type === 'label') ?? [];

/** As in LaTeX, what lies deeper has no number. Nor has a heading that skips a level. */
const DEEPEST = 3;

class Numbering {
  readonly labels: Labels = new Map();
  private readonly counts = new Map<string, number>();
  private sections: number[] = [];
  /** The numbered blocks that are open, and below them the last heading. */
  private readonly holders: { token: Token; label: Label; parts: number }[] = [];
  private heading?: { token: Token; label: Label };

  constructor(
    private readonly style: Required<Style>,
    private readonly reporter: Reporter,
  ) {}

  private next(name: string): string {
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    return `${this.style.prefix}${this.counts.get(name)}`;
  }

  private add(id: string | undefined, label: Label, token: Token): void {
    if (!id) return;
    if (this.labels.has(id))
      this.reporter.note(
        placeOf(token),
        `The label "${id}" is used twice. References lead to the first.`,
      );
    else this.labels.set(id, label);
  }

  section(token: Token, inline: Token): void {
    const depth = Number(token.tag.slice(1)) - 1;
    const isNumbered =
      this.style.numbersSections &&
      depth > 0 &&
      depth <= DEEPEST &&
      (depth === 1 ||
        this.sections.length === 0 ||
        Boolean(this.sections[depth - 2]) ||
        depth <= this.sections.length) &&
      !REFERENCES.test(inline.content) &&
      !attributesOf(token).classes.includes('unnumbered');
    const label: Label = {
      anchor: attributeOf(token, 'id') ?? '',
      name: `“${wordsOf([inline]).trim()}”`,
    };
    if (isNumbered) {
      this.sections = Array.from(
        { length: depth },
        (_, i) => (this.sections[i] ?? 0) + Number(i === depth - 1),
      );
      label.name = NAMES.sec;
      label.number = this.style.prefix + this.sections.join('.').replace(/^(0\.)+/, '');
      const number = wrapped('span', { class: 'section-number' }, [textToken(label.number)]);
      inline.children?.unshift(...number, textToken(' '));
    }
    this.heading = { token, label };
    this.add(attributesOf(token).id, label, token);
  }

  open(token: Token): void {
    const numbered = numberedOf(token);
    const anchor = attributeOf(token, 'id') ?? '';
    const heading = token.meta?.title as Token | undefined;
    const label: Label = { anchor, name: heading ? `“${wordsOf([heading])}”` : anchor };
    const outer = this.holders.at(-1);
    this.holders.push({ token, label, parts: 0 });
    if (numbered) {
      const { kind, title } = numbered;
      const isPart = token.tag === 'figure' && outer?.token.tag === 'figure';
      const letter = isPart ? `(${String.fromCharCode(97 + (outer.parts++ % 26))})` : '';
      const isNumbered = numbered.isNumbered || labelsIn(title).length > 0;
      label.name = numbered.name ?? NAMES[kind];
      if (isNumbered)
        label.number = isPart ? `${outer.label.number ?? ''}${letter}` : this.next(label.name);
      token.meta = { ...token.meta, number: label.number };
      const head = letter || [label.name, label.number ?? []].flat().join(' ');
      const words = title.children ?? [];
      const bold = (text: string): Token[] => wrapped('b', {}, [textToken(text)]);
      if (!['fig', 'tbl', 'lst'].includes(kind))
        title.children =
          words.length > 0
            ? [...bold(head), textToken(' ('), ...words, textToken(')')]
            : bold(head);
      else if (label.number && !token.meta.hidesNumber)
        title.children = [...bold(letter || `${head}.`), textToken(' '), ...words];
    }
    this.add(anchor, label, token);
  }

  close(): void {
    this.holders.pop();
  }

  /** \label names the block that it is in, or else the section. */
  label(token: Token): void {
    const holder = this.holders.findLast((each) => numberedOf(each.token)) ?? this.heading;
    token.type = holder ? 'note' : 'text';
    if (!holder)
      return this.reporter.note(
        placeOf(token),
        `${token.content} is in no section or numbered block.`,
      );
    holder.label.anchor ||= token.info;
    holder.token.attrSet('id', holder.label.anchor);
    this.add(token.info, holder.label, token);
  }

  formula(token: Token): void {
    if (!isDisplay(token) || !this.style.numbersEquations) return;
    for (const [anchor, number] of numberEquation(token, () => this.next(NAMES.eq)))
      this.add(anchor, { anchor, name: NAMES.eq, number }, token);
  }
}

export function number(tokens: Token[], style: Style, reporter: Reporter): Labels {
  const isLabelled = (token: Token, i: number): boolean =>
    isHeading(token) &&
    (kindOfId(attributesOf(token).id) === 'sec' || labelsIn(tokens[i + 1]).length > 0);
  const all = allTokens(tokens);
  const numbering = new Numbering(
    {
      prefix: style.prefix,
      numbersSections: style.numbersSections ?? tokens.some(isLabelled),
      numbersEquations: style.numbersEquations || all.some(asksForNumber),
    },
    reporter,
  );
  all.forEach((token, i) => {
    if (isHeading(token)) numbering.section(token, all[i + 1] as Token);
    else if (token.type === 'div_open') numbering.open(token);
    else if (token.type === 'div_close') numbering.close();
    else if (token.type === 'label') numbering.label(token);
    else if (token.type === 'maths') numbering.formula(token);
  });
  return numbering.labels;
}
