// Builds small courses in memory.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { buildSite } from '../../build/web/builder.mjs';
import { createEngine } from '../../build/web/engine.mjs';

const engine = await createEngine();

/**
 * Gives the site's `files`, and its `remarks` as lines such as "a.md:3: note: ...". If the build
 * fails there are only remarks.
 */
export async function buildCourse(sources) {
  const folder = mkdtempSync(join(tmpdir(), 'descent-'));
  const shortened = (text) => text.replaceAll(folder + sep, '');
  try {
    for (const [path, text] of Object.entries(sources)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const content = join(folder, '_package');
    mkdirSync(content);
    const { files, notes } = await buildSite(engine, folder, { files: new Map(), content });
    const remarks = notes.map(({ file, line, message }) => `${file}:${line}: note: ${message}`);
    return { files, remarks: remarks.map(shortened) };
  } catch (error) {
    if (!error.mistakes) throw error;
    return { remarks: shortened(error.message).split(/\n(?=\S.*:\d+: )/) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const unescaped = (html) =>
  html.replace(
    /&(\w+|#x?\w+);/g,
    (_, name) => ({ lt: '<', gt: '>', quot: '"', '#x27': "'" })[name] ?? '&',
  );

export const bodyOf = (page) =>
  page
    .slice(page.indexOf('</header>') + 9, page.indexOf('</article>'))
    .replace(/<nav class="sections".*?<\/nav>/s, '');

/** A formula's drawn copy, which ends where its spans balance. */
function withoutDrawnMaths(html) {
  return html.split('<span class="katex-html"').reduce((done, part) => {
    let depth = 1;
    const end = [...part.matchAll(/<span|<\/span>/g)].find(
      ([tag]) => (depth += tag === '<span' ? 1 : -1) === 0,
    );
    return done + part.slice(end.index + 7);
  });
}

/** The words of some HTML, with each formula as ⟦its TeX⟧ and a paragraph's end as ¶. */
export function textOf(html) {
  const text = withoutDrawnMaths(html)
    .replace(/<script.*?<\/script>|<!--.*?-->/gs, '')
    .replace(/<math.*?x-tex">(.*?)<\/annotation>.*?<\/math>/gs, (_, tex) => `⟦${tex.trim()}⟧`)
    .replace(/\s*\\mathclose\{\\text\{(.*?)\}\}⟧/g, '⟧$1')
    .replace(/<\/(p|h\d|li|summary|figcaption|t[dh])>/g, ' ¶ ')
    .replace(/<\/div>/g, ' ')
    .replace(/<[^>]*>/g, '');
  return unescaped(text)
    .replace(/\s+/g, ' ')
    .replace(/( ?¶)+/g, ' ¶')
    .replace(/^ ?¶? ?| ?¶? ?$/g, '');
}

export const declarationsIn = (page, tag) =>
  [...page.matchAll(new RegExp(`<${tag}.*?json">(.*?)</script>`, 'g'))].map(([, json]) =>
    JSON.parse(json),
  );
