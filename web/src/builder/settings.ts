import { existsSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import * as v from 'valibot';
import { readText } from './folder';
import { renderInline } from './markdown';
import { checkedFields, readYaml } from './yaml';

/** A course's site.yaml. */
export interface Settings {
  title: string;
  /** Opens the index of a course that has no index.md. */
  summary: string;
  language: string;
  footerHtml: string;
  /** Which of the package's own pages the site takes in. */
  tools: string[];
}

const schemaFor = (tools: string[]) =>
  v.strictObject({
    version: v.literal(1, 'must be 1. A later version needs a newer descent-lab'),
    title: v.pipe(v.string(), v.trim(), v.nonEmpty('must not be empty')),
    summary: v.optional(v.string(), ''),
    language: v.optional(
      v.pipe(v.string(), v.regex(/^[a-z]{2,3}(-\w+)*$/i, 'must be a code such as en or de-CH')),
      'en',
    ),
    footer: v.optional(v.string(), ''),
    tools: v.optional(v.array(v.picklist(tools)), tools),
  });

export function defaultSettings(folder: string, tools: string[]): Settings {
  return { title: basename(resolve(folder)), summary: '', language: 'en', footerHtml: '', tools };
}

export function readSettings(folder: string, tools: string[]): Settings {
  const file = join(folder, 'site.yaml');
  if (!existsSync(file)) return defaultSettings(folder, tools);
  const block = readYaml(readText(file), file, 1);
  const { footer, ...settings } = checkedFields(schemaFor(tools), block);
  renderInline(settings.summary, file, block.lineOf('summary'));
  return { ...settings, footerHtml: renderInline(footer, file, block.lineOf('footer')) };
}
