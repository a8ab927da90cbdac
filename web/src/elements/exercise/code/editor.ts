// CodeMirror, as the asset `editor`. `code-box.ts` loads it.

import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { javascriptLanguage } from '@codemirror/lang-javascript';
import {
  HighlightStyle,
  bracketMatching,
  indentOnInput,
  syntaxHighlighting,
} from '@codemirror/language';
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

export interface Editor {
  /** Replaces the text, in a way that can be undone. */
  show(code: string): void;
  /** Tints one line until the next edit. */
  mark(line: number | undefined): void;
  focus(): void;
}

interface EditorOptions {
  code: string;
  attributes: Record<string, string>;
  onChange(code: string): void;
}

// The theme's colours follow the page from light to dark.
const colours = HighlightStyle.define([
  { tag: tags.keyword, color: 'var(--run-3)' },
  { tag: [tags.number, tags.bool, tags.null, tags.string], color: 'var(--good)' },
  { tag: tags.function(tags.variableName), color: 'var(--link)' },
  {
    tag: tags.function(tags.definition(tags.variableName)),
    color: 'var(--link)',
    fontWeight: '600',
  },
  { tag: tags.comment, color: 'var(--muted)' },
]);

const looks = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { maxHeight: '440px', font: 'inherit' },
  '.cm-content': { minHeight: '190px', padding: '10px 0', caretColor: 'var(--ink)' },
  '.cm-gutters': { background: 'none', border: 'none', color: 'var(--muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '30px', padding: '0 6px 0 4px' },
  '&.cm-focused .cm-matchingBracket': {
    background: 'none',
    outline: '1px solid var(--rule-strong)',
  },
  '.at-fault': {
    background: 'color-mix(in srgb, var(--bad) 7%, var(--paper))',
    boxShadow: 'inset 3px 0 var(--bad)',
  },
});

const markLine = StateEffect.define<number | undefined>();

const faultyLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { docChanged, effects, newDoc }) {
    const effect = effects.find((each) => each.is(markLine));
    if (!effect) return docChanged ? Decoration.none : marks;
    if (!effect.value || effect.value > newDoc.lines) return Decoration.none;
    return Decoration.set(
      Decoration.line({ class: 'at-fault' }).range(newDoc.line(effect.value).from),
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

export function createEditor(
  parent: Element,
  { code, attributes, onChange }: EditorOptions,
): Editor {
  const view = new EditorView({
    parent,
    doc: code,
    extensions: [
      // Tab is left to move the focus, and Ctrl+Enter to run the code.
      keymap.of([{ key: 'Mod-Enter', run: () => true }, ...defaultKeymap, ...historyKeymap]),
      javascriptLanguage,
      syntaxHighlighting(colours),
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      looks,
      faultyLine,
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ ...attributes, tabindex: '0' }),
      EditorView.updateListener.of(
        ({ docChanged, state }) => docChanged && onChange(state.doc.toString()),
      ),
    ],
  });
  return {
    show: (insert) =>
      view.dispatch({
        changes: { from: 0, to: view.state.doc.length, insert },
        annotations: isolateHistory.of('full'),
      }),
    mark: (line) => view.dispatch({ effects: markLine.of(line) }),
    focus: () => view.focus(),
  };
}
