// A table may be dropped or pasted anywhere on the page.

import type { TableSource } from './table-source';

const carriesFiles = ({ dataTransfer }: DragEvent): boolean =>
  dataTransfer?.types.includes('Files') ?? false;

/** `onHover` is told whether a file is over the page. */
export function acceptTables(tableSource: TableSource, onHover: (isOver: boolean) => void): void {
  addEventListener('dragover', (event) => {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    onHover(true);
  });
  addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? onHover(false));
  addEventListener('drop', (event) => {
    onHover(false);
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    tableSource.open(file);
  });
  addEventListener('paste', (event) => {
    const [target] = event.composedPath();
    const boxes = 'textarea, input[type=text], input[type=search]';
    if (target instanceof Element && target.matches(boxes)) return;
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const [file] = event.clipboardData?.files ?? [];
    // A spreadsheet copies its cells as a picture too, so text of several lines comes first.
    if (/\S\s*[\r\n]\s*\S/.test(text)) tableSource.paste(text);
    else if (file) tableSource.open(file);
  });
}
