// The reader's questions about a file, and the options that overrule it.

import { html, nothing, type TemplateResult } from 'lit';
import { field, fold, menu } from '../../elements/forms/fields';
import { CODE_PAGES } from '../../tables/code-pages';
import type { Ambiguity, TableOptions } from '../../tables/types';
import type { TableSource, Upload } from './table-source';

type Setting = [label: string, values: [value: unknown, label: string][]];

/** More choices than this go into a menu. */
const MOST_BUTTONS = 6;

const SETTINGS: Partial<Record<keyof TableOptions, Setting>> = {
  separator: [
    'Separator',
    Object.entries({
      ',': 'comma',
      ';': 'semicolon',
      '\t': 'tab',
      '|': 'bar',
      ' ': 'blanks',
      none: 'none',
    }),
  ],
  decimal: ['Decimal mark', Object.entries({ '.': 'point', ',': 'comma' })],
  header: [
    'Column names',
    [
      [false, 'none'],
      ...Array.from({ length: 30 }, (_, i): [number, string] => [i + 1, `in row ${i + 1}`]),
    ],
  ],
  encoding: ['Encoding', Object.entries({ 'utf-8': 'UTF-8', 'utf-16le': 'UTF-16', ...CODE_PAGES })],
  keepIndex: [
    'Row labels',
    [
      [true, 'keep them'],
      [false, 'leave them out'],
    ],
  ],
  strays: ['Text among numbers', Object.entries({ missing: 'is missing', text: 'makes all text' })],
  keepNA: [
    'NA among text',
    [
      [true, 'is a value'],
      [false, 'is missing'],
    ],
  ],
};

function question(
  tableSource: TableSource,
  upload: Upload,
  { why, choices }: Ambiguity,
): TemplateResult {
  const isGiven = ({ options }: Ambiguity['choices'][number]): boolean =>
    Object.entries(options).every(
      ([name, to]) => upload.options[name as keyof TableOptions] === to,
    );
  const given = choices.findIndex(isGiven);
  const isOverruled = given > 0;
  const chosen = Math.max(0, given);
  const choose = (k: number): void => tableSource.reread(upload, choices[k]?.options ?? {});
  const items = choices.map(({ label }, k) => ({ value: String(k), label }));
  const answers =
    choices.length > MOST_BUTTONS
      ? menu(why, items, String(chosen), (k) => choose(Number(k)))
      : html`<div class="segments" role="group" aria-label=${why}>
          ${choices.map(
            ({ label }, k) =>
              html`<button aria-pressed=${k === chosen} @click=${() => choose(k)}>${label}</button>`,
          )}
        </div>`;
  return html`<div class="question">
    <p>${isOverruled ? html`<b>You chose otherwise.</b> The first guess was: ` : nothing}${why}</p>
    ${answers}
  </div>`;
}

export function questions(tableSource: TableSource, upload: Upload): TemplateResult[] {
  return upload.questions.map((each) => question(tableSource, upload, each));
}

export function importOptions(
  tableSource: TableSource,
  upload: Upload,
  title: string,
): TemplateResult {
  const fields = Object.entries(SETTINGS).map(([name, [label, values]]) => {
    const items = values.map(([, label], k) => ({ value: String(k), label }));
    const chosen = values.findIndex(([to]) => to === upload.options[name as keyof TableOptions]);
    const choose = (k: string): void =>
      tableSource.reread(upload, { [name]: values[Number(k)]?.[0] });
    return field(
      label,
      menu(label, [{ value: '-1', label: 'detect' }, ...items], String(chosen), choose),
    );
  });
  return fold(title, '', fields);
}
