import { loadAsset } from '../../../base/dom/assets';
import type { Editor, createEditor } from './editor';

/** A place to write code: a plain text area, until it comes into view and the editor has loaded. */
export class CodeBox {
  readonly element = Object.assign(document.createElement('div'), { className: 'code-box' });
  private readonly plain = document.createElement('textarea');
  private editor?: Editor;
  private code = '';
  private marked?: number;

  constructor(
    private readonly attributes: Record<string, string>,
    private readonly onEdit: (code: string) => void,
  ) {
    const asCode = { spellcheck: 'false', autocapitalize: 'off', autocorrect: 'off' };
    for (const [name, value] of Object.entries({ ...asCode, ...attributes })) {
      this.plain.setAttribute(name, value);
    }
    this.plain.oninput = () => this.edited(this.plain.value);
    this.element.append(this.plain);

    const watcher = new IntersectionObserver(
      (entries) => {
        if (!entries.some((entry) => entry.isIntersecting)) return;
        watcher.disconnect();
        // If the editor cannot be had, the text area stays, and serves.
        loadAsset<typeof createEditor>('editor').then(
          (create) => this.upgrade(create),
          () => undefined,
        );
      },
      { rootMargin: '200px' },
    );
    watcher.observe(this.element);
  }

  /** Shows `code`, with one line marked as being at fault. */
  update(code: string, faultyLine?: number): void {
    if (code !== this.code) {
      this.code = this.plain.value = code;
      this.editor?.show(code);
    }
    this.plain.rows = code.split('\n').length;
    if (faultyLine !== this.marked) this.editor?.mark(faultyLine);
    this.marked = faultyLine;
  }

  private edited(code: string): void {
    if (code === this.code) return;
    this.code = code;
    this.onEdit(code);
  }

  private upgrade(create: typeof createEditor): void {
    const hadFocus = this.plain.matches(':focus');
    const { code, attributes } = this;
    this.editor = create(this.element, { code, attributes, onChange: (text) => this.edited(text) });
    this.editor.mark(this.marked);
    this.plain.remove();
    if (hadFocus) this.editor.focus();
  }
}
