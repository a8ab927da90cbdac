import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import * as v from 'valibot';
import { valueAt } from '../base/paths';
import {
  CONVENTION_FIELDS,
  NO_CONVENTIONS,
  leavesOf,
  readConventions,
  type Conventions,
} from './conventions';
import { Bibliography } from './document/bibliography';
import { expandMacros } from './document/macros';
import { resolveReferences } from './document/resolve';
import { Mistakes } from './errors';
import { readText } from './folder';
import { render } from './markdown/html';
import { parse } from './markdown/parse';
import { inlineToken } from './markdown/tokens';
import { checkedFields, readYaml, type YamlBlock } from './yaml';

/** A course's site.yaml. */
export interface Settings {
  title: string;
  /** Opens the index of a course that has no index.md. */
  summary: string;
  summaryHtml: string;
  language: string;
  footerHtml: string;
  /** Which of the package's own pages the site takes in. */
  tools: string[];
  conventions: Conventions;
  /** The files of a Quarto book's chapters, in order. */
  chapters: string[];
  appendices: string[];
}

const LANGUAGE = /^[a-z]{2,3}(-\w+)*$/i;

const schemaFor = (tools: string[]) =>
  v.strictObject({
    version: v.literal(1, 'must be 1. A later version needs a newer descent-lab'),
    title: v.pipe(v.string(), v.trim(), v.nonEmpty('must not be empty')),
    summary: v.optional(v.string(), ''),
    language: v.optional(
      v.pipe(v.string(), v.regex(LANGUAGE, 'must be a code such as en or de-CH')),
      'en',
    ),
    footer: v.optional(v.string(), ''),
    tools: v.optional(v.array(v.picklist(tools)), tools),
    ...Object.fromEntries(CONVENTION_FIELDS.map((name) => [name, v.optional(v.unknown())])),
  });

function renderField(
  block: YamlBlock,
  path: string,
  { macros }: Conventions,
  mistakes: Mistakes,
): string {
  const origin = block.originOf(path);
  const text = String(valueAt(block.fields, path) ?? '').trim();
  const tokens = parse('', { isPandoc: false }, origin, mistakes, () => [
    inlineToken(text, origin),
  ]);
  const bibliography = new Bibliography(
    new Map(),
    expandMacros(tokens, macros, mistakes),
    mistakes,
  );
  resolveReferences(tokens, { labelled: () => undefined, bibliography, listAddress: '' }, mistakes);
  return render(tokens, mistakes);
}

/** What _quarto.yml says of the same things. Its other settings are for Quarto. */
function withQuartoProject(settings: Settings, folder: string, mistakes: Mistakes): Settings {
  const file = join(folder, '_quarto.yml');
  const block = existsSync(file) && mistakes.attempt(() => readYaml(readText(file), file, 1));
  if (!block) return settings;
  const textAt = (path: string): string | undefined => valueAt(block.fields, path)?.toString();
  const conventions = readConventions(block, [folder], settings.conventions, mistakes);
  const filesAt = (list: string): string[] =>
    leavesOf(block.fields, list).flatMap((path) => {
      const name = textAt(path) ?? '';
      if (/\.q?md$/.test(name)) return name;
      const message = path.endsWith('.part')
        ? `A site has no parts, so "${name}" is not shown.`
        : `"${name}" is not a .md or .qmd file.`;
      mistakes.note({ file, line: block.lineOf(path) }, message);
      return [];
    });
  return {
    ...settings,
    title: textAt('book.title') ?? textAt('website.title') ?? settings.title,
    summary: textAt('book.subtitle') ?? '',
    summaryHtml: renderField(block, 'book.subtitle', conventions, mistakes),
    language: textAt('lang')?.match(LANGUAGE)?.[0] ?? settings.language,
    conventions,
    chapters: filesAt('book.chapters'),
    appendices: filesAt('book.appendices'),
    footerHtml: ['book.author', 'book.date']
      .flatMap((path) => leavesOf(block.fields, path))
      .filter((path) => !/^(today|now|last-modified)$/.test(textAt(path) ?? ''))
      .map((path) => renderField(block, path, conventions, mistakes))
      .join(' · '),
  };
}

export function readSettings(folder: string, tools: string[], mistakes: Mistakes): Settings {
  const title = basename(resolve(folder));
  const plain = {
    summary: '',
    summaryHtml: '',
    footerHtml: '',
    language: 'en',
    chapters: [],
    appendices: [],
  };
  const base = withQuartoProject(
    { ...plain, title, tools, conventions: NO_CONVENTIONS },
    folder,
    mistakes,
  );
  const file = join(folder, 'site.yaml');
  const block = existsSync(file) && mistakes.attempt(() => readYaml(readText(file), file, 1), file);
  if (!block) return base;
  const conventions = readConventions(block, [folder], base.conventions, mistakes);
  return {
    ...base,
    ...mistakes.attempt(() => checkedFields(schemaFor(tools), block)),
    summaryHtml: renderField(block, 'summary', conventions, mistakes),
    footerHtml: renderField(block, 'footer', conventions, mistakes) || base.footerHtml,
    conventions,
  };
}
