// The panel's controls for an export's columns: those that identify a student, and the one to fill.

import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { menu, type Item } from '../../elements/forms/fields';
import { typedIn } from '../../elements/forms/modal';
import { columnKey } from './columns';
import type { IdentityColumns } from './layout';
import { NEW_COLUMN, type Plan, type Transfer } from './transfer';

const NONE = -1;

const labelled = (label: string, control: TemplateResult): TemplateResult =>
  html`<label><span class="name">${label}</span>${control}</label>`;

export const hasNames = ({ identity }: Transfer): boolean =>
  identity.names.some((position) => position !== NONE);

export function identityFields(transfer: Transfer, changed: () => void): unknown {
  const { headings, identity, layout } = transfer;
  if (layout.system === 'canvas') return nothing;
  const items: Item[] = [
    { value: String(NONE), label: 'None' },
    ...headings.map((heading, at) => ({ value: String(at), label: heading || `Column ${at + 1}` })),
  ];
  const menus = (kind: keyof IdentityColumns, noun: string, count: number): TemplateResult[] => {
    const positions = Array.from({ length: count }, (_, at) => identity[kind][at] ?? NONE);
    return positions.map((position, at) => {
      const label = `${noun} column ${at + 1}`;
      const choose = (value: string): void => {
        const chosen = positions.map((each, place) => (place === at ? Number(value) : each));
        transfer.identifyBy({ ...identity, [kind]: chosen });
        changed();
      };
      return labelled(label, menu(label, items, String(position), choose));
    });
  };
  const inUse = [...identity.names, ...identity.ids].flatMap(
    (position) => headings[position] ?? [],
  );
  const isRecognized = layout.identity.names.length > 0;
  return html`<details ?open=${!isRecognized}>
    <summary>Names and ids <span class="hint">${inUse.join(', ')}</span></summary>
    ${isRecognized ? nothing : html`<p class="notice">The headings were not recognized. Choose the columns that hold the students’ names and ids.</p>`}
    <div class="columns even">
      ${menus('names', 'Name', Math.max(2, layout.identity.names.length))}
      ${menus('ids', 'Id', Math.max(2, layout.identity.ids.length + 1))}
    </div>
  </details>`;
}

function pointsHint({ layout }: Transfer, plan: Plan): string {
  const isNew = plan.columnChoice === NEW_COLUMN;
  if (layout.system === 'canvas' && isNew)
    return 'Canvas offers to create the assignment when you import the file.';
  if (layout.system === 'moodle' && isNew)
    return 'Moodle gives a new grade item a maximum of 100. Change it here only if you will map the column to an item with another.';
  return `The export does not give this column’s maximum grade. Check that it is ${plan.askedPoints}.`;
}

export function columnFields(transfer: Transfer, plan: Plan, changed: () => void): TemplateResult {
  const { choices, columns, columnChoice, askedPoints, fault, grading } = plan;
  const isRepeated = (heading: string): boolean =>
    columns.filter((each) => each.heading === heading).length > 1;
  const items: Item[] = [
    { value: '', label: 'Choose a column…' },
    ...columns.map((column) => ({
      value: columnKey(column),
      label: isRepeated(column.heading)
        ? `${column.heading}, column ${(column.position ?? 0) + 1}`
        : column.heading,
    })),
    ...(transfer.layout.newColumnAt === undefined
      ? []
      : [{ value: NEW_COLUMN, label: 'A new column' }]),
  ];
  const choose = (value: string): void => {
    choices.column = value;
    changed();
  };
  const rename = (event: Event): void => {
    choices.newHeading = typedIn(event);
    changed();
  };
  const setPoints = (event: Event): void => {
    choices.points.set(columnChoice, typedIn(event));
    changed();
  };
  return html`<div class="columns">
      ${labelled('Column to fill', menu('Column to fill', items, columnChoice, choose))}
      ${
        columnChoice === NEW_COLUMN
          ? labelled(
              'Name of the new column',
              html`<input class="text" .value=${live(plan.newHeading)} @input=${rename} />`,
            )
          : nothing
      }
      ${
        askedPoints === undefined
          ? nothing
          : html`<label class="short"><span class="name">Maximum grade</span><input class="text" inputmode="decimal" .value=${live(askedPoints)} @input=${setPoints} /></label>`
      }
    </div>
    ${fault ? html`<p class="fault" role="alert">${fault}</p>` : nothing}
    ${grading && askedPoints !== undefined ? html`<p class="hint">${pointsHint(transfer, plan)}</p>` : nothing}
    ${
      grading?.exceeding && askedPoints !== undefined
        ? html`<p class="notice">This column already has a grade of ${grading.exceeding}, so its maximum may be above ${askedPoints}.</p>`
        : nothing
    }`;
}
