// Step 1: where the table comes from.

import { html, nothing, type TemplateResult } from 'lit';
import { menu, optionFields } from '../../elements/forms/fields';
import { FIRST_RECIPE, RECIPE_OPTIONS, SAMPLES, type Recipe } from './samples';
import type { TableSource } from './table-source';

const inPanel = <Found extends Element>({ target }: Event, selector: string): Found | null =>
  (target as Element).closest('section')?.querySelector<Found>(selector) ?? null;

function recipeFields(tableSource: TableSource): TemplateResult {
  const set = (name: string, value: unknown = FIRST_RECIPE[name as keyof Recipe]): void =>
    tableSource.generate({ ...tableSource.recipe, [name]: value });
  return html`<div class="fields recipe">${optionFields(RECIPE_OPTIONS, tableSource.recipe, set)}</div>`;
}

function pasteDialog(tableSource: TableSource): TemplateResult {
  // A sandboxed frame refuses to submit a form, so the buttons shut the dialog themselves.
  const shut = (event: Event): void => inPanel<HTMLDialogElement>(event, 'dialog')?.close();
  const read = (event: Event): void => {
    tableSource.paste(inPanel<HTMLTextAreaElement>(event, 'textarea')?.value ?? '');
    shut(event);
  };
  return html`<dialog aria-label="Paste a table">
    <label for="pasted">Paste cells from a spreadsheet, or the text of a table</label>
    <textarea id="pasted" rows="10" wrap="off" spellcheck="false"></textarea>
    <div class="buttons">
      <button class="action" @click=${shut}>Cancel</button>
      <button class="action main" @click=${read}>Read the table</button>
    </div>
  </dialog>`;
}

export function sourcePanel(tableSource: TableSource): TemplateResult {
  const { table, own } = tableSource;
  const items = [
    ...Object.entries(SAMPLES).map(([value, { label }]) => ({ value, label })),
    { value: 'generated', label: 'Generated data' },
    ...(own ? [{ value: 'own', label: own.title }] : []),
  ];
  const open = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    const [file] = input.files ?? [];
    if (file) tableSource.open(file);
    input.value = ''; // or choosing the same file again would do nothing
  };
  return html`<section class="source">
    <h2><span class="step">1</span> Data</h2>
    ${menu('Data set', items, table?.source ?? '', (source) => tableSource.pick(source))}
    ${table?.source === 'generated' ? recipeFields(tableSource) : nothing}
    <div class="own">
      <p>Or drop your own table here</p>
      <div class="buttons">
        <button class="action main" @click=${(event: Event) => inPanel<HTMLElement>(event, '[type=file]')?.click()}>Open a file</button>
        <button class="action" @click=${(event: Event) => inPanel<HTMLDialogElement>(event, 'dialog')?.showModal()}>Paste</button>
      </div>
      <p class="hint">CSV, TSV, text or xlsx, up to 6 million cells. It never leaves your browser.</p>
      <input type="file" hidden @change=${open} />
    </div>
    ${pasteDialog(tableSource)}
  </section>`;
}
