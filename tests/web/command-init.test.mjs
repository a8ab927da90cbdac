import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, symlinkSync } from 'node:fs';
import test from 'node:test';
import { parse } from 'yaml';
import { buildSite } from '../../build/web/builder.mjs';
import { createEngine } from '../../build/web/engine.mjs';
import { publishedAddress, relink } from '../../web/src/builder/cli/relink.ts';
import { fingerprintOf } from '../../web/src/elements/exercise/fingerprint.ts';
import { Folder } from '../support/outside.mjs';
import { inProject, seeded } from '../support/project.mjs';

const engine = await createEngine();
const ours = (path) => readFileSync(inProject(path), 'utf8');
const FILES = readdirSync(inProject('content/chapters')).sort();
const NAMES = FILES.map((file) => file.replace(/^\d+-|\.md$/g, ''));
const PUBLISHED = 'https://example.org/all/';

// It lends the tools but no data, so a table that was not copied is missed.
const lender = new Folder(
  Object.fromEntries(
    ['playground.md', 'data-lab.md', 'teaching.md'].map((name) => [name, ours(`content/${name}`)]),
  ),
);

function init(options) {
  const home = new Folder();
  const { status, stderr } = home.lab(`init course ${options}`);
  assert.equal(status, 0, stderr);
  return home;
}

const linksIn = (html) => [...html.matchAll(/<a [^>]*?href="([^"]*)"/g)].map(([, link]) => link);
const exercisesIn = (html) =>
  [...html.matchAll(/<descent-exercise[^>]*><script[^>]*>(.*?)<\/script>/g)].map(([, json]) =>
    JSON.parse(json),
  );

async function checkCourse(names, options = '') {
  const home = init(`--chapters ${names} ${options}`);
  const { files, notes } = await buildSite(engine, home.path('course'), {
    files: new Map([['assets/credits.txt', '']]),
    content: lender.root,
  });
  assert.deepEqual(notes, []);

  names.forEach((name, i) => {
    const html = files.get(`${name}.html`);
    const original = ours(`dist/${name}.html`);
    assert.match(html, new RegExp(`class="kicker">Chapter ${i + 1}<`));
    for (const [label, chapter] of html.matchAll(/(?:Figure|Exercise)\s(\d+)\.\d+/g))
      assert.equal(Number(chapter), i + 1, `${label} in ${name}`);
    assert.deepEqual(exercisesIn(html), exercisesIn(original));

    for (const link of linksIn(html).filter((each) => /^https:\/\/example|^[^:]*$/.test(each))) {
      const [file, id] = link.replace(PUBLISHED, '').split('#');
      const isPublished = link.startsWith(PUBLISHED);
      assert.ok(!isPublished || !files.has(file), `${link} leaves the course needlessly`);
      const target = isPublished ? ours(`dist/${file}`) : file ? files.get(file) : html;
      assert.notEqual(target, undefined, `${link} in ${name}`);
      assert.ok(!id || target.includes(`id="${decodeURIComponent(id)}"`), `${link} in ${name}`);
    }
    const linksInText = (page) => linksIn(/<article>.*<\/article>/s.exec(page)[0]);
    const survives = (link) =>
      options || !NAMES.some((other) => !names.includes(other) && link.startsWith(`${other}.`));
    assert.deepEqual(
      linksInText(html).map((link) => link.replace(PUBLISHED, '')),
      linksInText(original).filter(survives),
    );
  });
  return home;
}

for (const name of NAMES)
  test(`${name} builds alone, with its exercises unchanged and no dead link`, async () => {
    const home = await checkCourse([name]);
    if (existsSync(home.path('course/data')))
      assert.equal(home.read('course/data/README.md'), ours('content/data/README.md'));
  });

for (const seed of [101, 20202, 3030303])
  test(`chapters in a random order build (seed ${seed})`, async () => {
    const random = seeded(seed);
    const order = NAMES.map((name) => [random(), name]).sort(([a], [b]) => a - b);
    const names = order.slice(0, 4).map(([, name]) => name);
    await checkCourse(names, seed % 2 ? `--published ${PUBLISHED}` : '');
  });

test('chapters are chosen by name, number or range, and bring only what they use', () => {
  const home = init('--chapters Lasso-Paths,2-3 --chapters 07-quasi-newton.md,05');
  const stems = '01-lasso-paths 02-gradient-descent 03-line-search 04-quasi-newton 05-newton';
  const named = (ending) => stems.split(' ').map((stem) => stem + ending);
  assert.deepEqual(home.list('course/chapters'), [...named('.md'), 'LICENSE.md']);
  assert.deepEqual(home.list('course/exercises'), [...named('.yaml'), 'retired.yaml']);
  assert.deepEqual(home.list('course/data'), ['README.md', 'boston.csv', 'diabetes.csv']);
  const fingerprints = (text) => parse(text).retired.map(fingerprintOf);
  assert.deepEqual(
    fingerprints(home.read('course/exercises/retired.yaml')),
    fingerprints(ours('content/exercises/retired.yaml')),
  );
  assert.deepEqual(init('--chapters 3').list('course'), [
    '.gitignore',
    'chapters',
    'exercises',
    'site.yaml',
  ]);
});

test('a wrong choice is explained, and nothing is written', () => {
  const home = new Folder();
  for (const [options, message] of [
    ['--chapters newtn', /no chapter "newtn"\. The chapters are:\n +1 +convex-problems\n.*14 /s],
    ['--chapters 0', /no chapter "0"/],
    ['--chapters 3-99', /no chapter "99"/],
    ['--chapters 4-2', /runs backwards/],
    ['--chapters ,', /names no chapter/],
    ['--chapters 4-6,newton', /Chapter 5, newton, is in the list twice/],
    ['--chapters', /needs a value/],
    [`--published ${PUBLISHED}`, /goes with --chapters/],
    ['--chapters 1 --published example.org', /must be a web address/],
    ['--chapters 1 --published javascript:void(0)', /must be a web address/],
    ['--chapters 1 --published https://', /must be a web address/],
    ['--chapters 1 --published https://a:b@example.org', /user name or password/],
    ['--chapters 1 --published https://example.org/?page=2', /without "\?page=2"/],
  ]) {
    const { status, stderr } = home.lab(`init course ${options}`);
    assert.match(stderr, message);
    assert.equal(status, 2);
  }
  assert.deepEqual(home.list(), []);
});

test('chosen chapters overwrite nothing', () => {
  const home = new Folder({ 'course/data/wave.csv': 'mine', 'course/exercises': 'mine' });
  symlinkSync(home.path('nowhere'), home.path('course/site.yaml'));
  const { status, stderr } = home.lab('init course --chapters 1');
  assert.match(stderr, /Nothing was written.*exercises, .*wave\.csv, .*site\.yaml/);
  assert.equal(status, 1);
  assert.deepEqual(home.list('course'), ['data', 'exercises', 'site.yaml']);
  assert.equal(home.read('course/data/wave.csv'), 'mine');
});

test('only links to omitted chapters change, and their words stay', () => {
  const text = 'On $[0, 1]$, [the $x[1]$\nrule](a.html#b), [c](c.html), [try](playground.html#v).';
  const pages = ['a.html'];
  assert.equal(
    relink(text, { pages }),
    'On $[0, 1]$, the $x[1]$\nrule, [c](c.html), [try](playground.html#v).',
  );
  for (const [given, folder] of [
    ['https://example.org', 'https://example.org/'],
    ['http://example.org:8080/v1.2', 'http://example.org:8080/v1.2/'],
    ['https://example.org/opt/index.html#top', 'https://example.org/opt/'],
    ["https://example.org/it's (new) $1/", 'https://example.org/it%27s%20%28new%29%20%241/'],
  ]) {
    assert.equal(
      relink(text, { pages, published: publishedAddress(given) }),
      text.replace('a.html', `${folder}a.html`),
    );
  }
});

test('no lecture or exercise depends on the order of the chapters', () => {
  const BY_POSITION =
    /\b(next|last|previous|preceding|following|coming|earlier|later|first|second|final)\s+(\w+\s+)?(chapter|lecture)s?\b|\b(chapter|lecture|figure|exercise|section)s?\s+\d/i;
  // A book's chapters are cited after its year, or after its authors in brackets.
  const CITATION = /^- .*\d{4}\).*|\([A-Z]\w+ and [A-Z]\w+, section [\d.]+\)/gm;
  for (const file of FILES) {
    const exercises = ours(`content/exercises/${file.replace(/md$/, 'yaml')}`);
    const text = ours(`content/chapters/${file}`).replace(CITATION, '') + exercises;
    assert.equal(BY_POSITION.exec(text)?.[0], undefined, file);
    assert.doesNotMatch(exercises, /\.html/, 'the links of an exercise are not rewritten');
  }
});
