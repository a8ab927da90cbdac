import assert from 'node:assert/strict';
import test from 'node:test';
import { withSections } from '../../web/src/builder/contents.ts';
import { seeded } from '../support/project.mjs';
import { randomText } from '../support/random.mjs';

const chapter = (sections, body = '') =>
  withSections({ address: 'a.html', script: 'figure', chapter: 1, sections, body });
const firstList = (html) => /<\/summary>(.*)<\/details>/s.exec(html)[1];

test('subsections nest, and a heading brings no link or id of its own', () => {
  const html = chapter([
    { id: 'a', level: 3, html: 'Early' },
    { id: 'b', level: 2, html: 'See <a href="x.html">this</a> <em id="e">$&</em>' },
    { id: 'c', level: 3, html: '<span class="section-number">1.1.1</span> Inner' },
    { id: 'd', level: 2, html: 'Last' },
  ]);
  assert.equal(
    firstList(html).replace(/<\/?span[^>]*>|\n/g, ''),
    '<ol><li><a href="#a">Early</a></li><li><a href="#b">See this <em>$&</em></a>' +
      '<ol><li><a href="#c">1.1.1 Inner</a></li></ol></li><li><a href="#d">Last</a></li></ol>',
  );
});

test('any id survives as the fragment of a link', () => {
  const random = seeded(7);
  const ids = ['sec:a', '100%', ...Array.from({ length: 200 }, () => `s${randomText(random)}`)];
  const links = firstList(chapter(ids.map((id) => ({ id, level: 2, html: 'A' }))));
  const idOf = ([, href]) => decodeURIComponent(new URL(href, 'https://example.org').hash.slice(1));
  assert.deepEqual([...links.matchAll(/href="([^"]*)"/g)].map(idOf), ids);
});

test('the contents come after an opening figure, and never inside another block', () => {
  const sections = ['a', 'b'].map((id) => ({ id, level: 2, html: id }));
  const figure = '<descent-figure id="f"></descent-figure>';
  const aside = '<aside><h2>A</h2></aside>';
  const outline = (body) => chapter(sections, body).replace(/\n<nav.*<\/nav>\n/s, '|');
  assert.equal(outline(figure + aside + figure), `${figure}|${aside}${figure}`);
  assert.equal(outline(aside + figure), `|${aside}${figure}`);
});
