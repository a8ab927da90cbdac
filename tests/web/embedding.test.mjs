import assert from 'node:assert/strict';
import test from 'node:test';
import { deflateSync, inflateSync } from 'node:zlib';
import { isPublic, siteFolder } from '../../web/src/course/embed/address.ts';
import { LONGEST_LINK, readLink, writeLink } from '../../web/src/course/embed/link.ts';
import { frameSnippet, scriptSnippet } from '../../web/src/course/embed/snippets.ts';
import { seeded } from '../support/project.mjs';
import { randomJson, randomText } from '../support/random.mjs';
import { releasedEmbeds } from '../support/released-embeds.mjs';

const linkTo = (text) => `#v1=${deflateSync(text).toString('base64url')}`;
const setupOf = (declaration, title = 'A') => ({
  title,
  theme: 'dark',
  kind: 'figure',
  declarations: [declaration],
});
const randomSetup = (random) => setupOf({ spec: randomJson(random) }, randomText(random));

test('every released link still means what it did', async () => {
  for (const { hash, means } of releasedEmbeds) assert.deepEqual(await readLink(hash), means);
});

test('any set-up survives its link, which zlib reads too', async () => {
  const random = seeded(5);
  for (let i = 0; i < 100; i++) {
    const setup = randomSetup(random);
    const hash = await writeLink(setup);
    assert.match(hash, /^#v1=[\w-]+$/);
    assert.deepEqual(await readLink(hash), setup);
    assert.deepEqual(JSON.parse(inflateSync(Buffer.from(hash.slice(4), 'base64url'))), setup);
  }
});

test('a link that is cut short or changed never means something else', async () => {
  const random = seeded(6);
  const [{ hash, means }] = releasedEmbeds;
  for (let i = 0; i < 100; i++) {
    const at = 4 + Math.floor(random() * (hash.length - 4));
    await assert.rejects(readLink(hash.slice(0, at)), /link is damaged/);
    await readLink(hash.slice(0, at) + 'Az9-%<'[i % 6] + hash.slice(at + 1)).then(
      (setup) => assert.deepEqual(setup, means),
      (error) => assert.match(error.message, /link is damaged/),
    );
  }
});

test('a link that cannot be read says why', async () => {
  for (const [hash, message] of [
    ['', /holds no figure or exercise/],
    ['#v3=abc', /needs a newer Descent Lab: it is of version 3/],
    [`#v1=${'A'.repeat(LONGEST_LINK)}`, /too long/],
    [linkTo(' '.repeat(2e6)), /too large/],
    [linkTo('{'), /damaged/],
    [linkTo(JSON.stringify({ ...setupOf({}), kind: 'script' })), /damaged: .*kind must be/],
  ])
    await assert.rejects(readLink(hash), message);
});

test('no link is written that could not be read', async () => {
  const noise = Array.from({ length: 20_000 }, seeded(7));
  for (const spec of [noise, ' '.repeat(2e6)])
    await assert.rejects(writeLink(setupOf({ spec })), /too much for a link/);
});

test('no text breaks out of the code to paste', () => {
  const random = seeded(8);
  const tagsOf = (code) => code.match(/<[^\s>]*/g).join('');
  for (let i = 0; i < 200; i++) {
    const setup = randomSetup(random);
    const frame = frameSnippet(setup, 'https://example.edu/', '#v1=A');
    const script = scriptSnippet(setup, 'https://example.edu/');
    assert.equal(tagsOf(frame), '<iframe</iframe<script</script');
    assert.equal(frame.match(/"/g).length, 14);
    assert.deepEqual(JSON.parse(/json">([^<]*)<\/script>/.exec(script)[1]), setup.declarations[0]);
  }
});

test('the site’s folder is found from any of its addresses', () => {
  for (const typed of ['example.edu/a', 'https://example.edu/a/', ' example.edu/a/b.html?c#d '])
    assert.equal(siteFolder(typed), 'https://example.edu/a/');
  for (const typed of ['javascript:alert(1)', 'file:///a/', 'two words'])
    assert.throws(() => siteFolder(typed), /no web address/);
  assert.ok(isPublic('https://10.example.edu/'));
  for (const site of ['file:///a/', 'http://localhost:8000/', 'http://192.168.1.4/'])
    assert.ok(!isPublic(site));
});
