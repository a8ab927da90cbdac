import { html, unsafeCSS, type TemplateResult } from 'lit';
import styles from './file-picker.css';

export const filePickerStyles = unsafeCSS(styles);

/** A button that opens the file dialog, inside a box on which files can be dropped. */
export function filePicker(
  { label, hint, multiple = false }: { label: string; hint: string; multiple?: boolean },
  take: (files: File[]) => void,
): TemplateResult {
  const choose = ({ target }: Event): void => {
    const input = target as HTMLInputElement;
    take([...(input.files ?? [])]);
    input.value = '';
  };
  const drop = (event: DragEvent): void => {
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  };
  return html`<label class="drop" @dragover=${(event: Event) => event.preventDefault()} @drop=${drop}>
    <input type="file" ?multiple=${multiple} @change=${choose} />
    <span class="action">${label}</span>
    <span class="hint">${hint}</span>
  </label>`;
}
