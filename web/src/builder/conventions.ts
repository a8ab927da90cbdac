// The settings of the text that site.yaml makes for a course, and front matter for a page.

import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isTree, valueAt } from '../base/paths';
import { readLibrary, type Library } from './document/bibliography';
import { withDefinitions, type Macros } from './document/macros';
import type { Mistakes } from './errors';
import { readText } from './folder';
import { definitionsIn, type Definition } from './markdown/tex';
import type { YamlBlock } from './yaml';

export interface Conventions {
  macros: Macros;
  library: Library;
  /** The XML of a citation style. */
  csl?: string;
  numbersSections?: boolean;
}

export const CONVENTION_FIELDS = ['macros', 'bibliography', 'csl', 'number-sections'];
export const NO_CONVENTIONS: Conventions = { macros: new Map(), library: new Map() };

/** The paths of the texts, numbers and truth values at or below a path. */
export function leavesOf(root: unknown, path: string): string[] {
  const value = valueAt(root, path);
  if (value === undefined || value === null) return [];
  return typeof value === 'object'
    ? Object.keys(value).flatMap((key) => leavesOf(root, `${path}.${key}`))
    : [path];
}

/** TeX's own definitions, or bodies by name as KaTeX and MathJax take them. */
function macrosOf(block: YamlBlock, mistakes: Mistakes): Definition[] {
  const { macros } = block.fields;
  const texAt = (path: string): Definition[] => definitionsIn(String(valueAt(block.fields, path)));
  const inHeader = ['header-includes', 'include-in-header']
    .flatMap((key) => leavesOf(block.fields, key))
    .flatMap(texAt);
  const complain = (path: string): [] => {
    mistakes.add(
      block.errorAt(
        path,
        `${path} defines no macro. Write \\newcommand{\\R}{\\mathbb{R}}, or R: '\\mathbb{R}'.`,
      ),
    );
    return [];
  };
  if (!isTree(macros))
    return [
      ...inHeader,
      ...leavesOf(block.fields, 'macros').flatMap((path) =>
        texAt(path).length > 0 ? texAt(path) : complain(path),
      ),
    ];
  const named = Object.entries(macros).flatMap(([key, value]): Definition[] => {
    const [body, count, optional] = [value].flat() as unknown[];
    const name = `\\${key.replace(/^\\/, '')}`;
    if (typeof body !== 'string' || !/^\\[a-zA-Z]+$/.test(name)) return complain(`macros.${key}`);
    const used = [...body.matchAll(/(?<!\\)#([1-9])/g)].map(([, digit]) => Number(digit));
    const parameters = typeof count === 'number' ? count : Math.max(0, ...used);
    return [{ name, body, parameters, optional: optional?.toString(), command: 'def', end: 0 }];
  });
  return [...inHeader, ...named];
}

/** Those of `block` on top of the `inherited` ones. A file is looked for in each of the `folders`. */
export function readConventions(
  block: YamlBlock,
  folders: string[],
  inherited: Conventions,
  mistakes: Mistakes,
): Conventions {
  const filesAt = (
    key: string,
    extension: RegExp,
    kind: string,
  ): { file: string; text: string }[] =>
    leavesOf(block.fields, key).flatMap((path) => {
      const name = String(valueAt(block.fields, path));
      const forms = [name, name.normalize('NFC'), name.normalize('NFD')];
      const file = folders
        .flatMap((folder) => forms.map((form) => join(folder, form)))
        .find(existsSync);
      if (file && extension.test(name)) return { file, text: readText(file) };
      mistakes.add(
        block.errorAt(
          path,
          file ? `${key} must name ${kind}.` : `The course has no file "${name}".`,
        ),
      );
      return [];
    });
  const entries = filesAt('bibliography', /\.bib(tex)?$/i, 'a BibTeX file, ending in .bib').flatMap(
    ({ text, file }) => [...readLibrary(text, file)],
  );
  const [style] = filesAt('csl', /\.csl$/i, 'a citation style, ending in .csl');
  const isUsable = /<citation[\s>][^]*<bibliography[\s>]/.test(style?.text ?? '');
  if (style && !isUsable)
    mistakes.add(
      block.errorAt(
        'csl',
        'This citation style has no rules of its own for citations and a bibliography.',
      ),
    );

  const numbers = block.fields['number-sections'];
  // To pandoc, yes and no are truth values.
  const isKnown = /^(true|false|yes|no|undefined)$/.test(String(numbers));
  if (!isKnown)
    mistakes.add(block.errorAt('number-sections', 'number-sections must be true or false.'));
  return {
    macros: withDefinitions(inherited.macros, macrosOf(block, mistakes)),
    library: new Map([...inherited.library, ...entries]),
    csl: isUsable ? style?.text : inherited.csl,
    numbersSections:
      numbers === undefined ? inherited.numbersSections : numbers === true || numbers === 'yes',
  };
}
