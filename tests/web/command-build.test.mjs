import assert from 'node:assert/strict';
import { existsSync, rmSync, symlinkSync } from 'node:fs';
import test from 'node:test';
import { Folder } from '../support/outside.mjs';

const CHAPTER = 'course/chapters/01-first-steps.md';
const PAGE = '---\ntitle: Notes\nsummary: Short.\n---\n';
const SMALL = {
  'course/site.yaml': 'version: 1\ntitle: Small\ntools: []\n',
  'course/notes.md': PAGE,
};

function succeeds({ status, stdout, stderr }) {
  assert.equal(status, 0, stderr);
  return stdout;
}

function fails({ status, stderr }, message, expected = 1) {
  assert.match(stderr, message);
  assert.equal(status, expected);
}

test('a wrong command line is explained, with the status 2', () => {
  const home = new Folder();
  assert.match(succeeds(home.lab('build --help')), /--out FOLDER/);
  for (const [line, message] of [
    ['biuld x', /no command "biuld". The commands are init, serve, build, solve/],
    ['build', /FOLDER is missing/],
    ['build x --output y', /no option --output/],
    ['serve x --port 70000', /port must be a number/],
  ]) {
    fails(home.lab(line), message, 2);
  }
  fails(home.lab('build nowhere'), /no folder nowhere. "descent-lab init nowhere"/);
  assert.deepEqual(home.list(), []);
});

test('init writes nothing if any of its files is there', () => {
  const home = new Folder({ 'course/site.yaml': 'mine' });
  fails(home.lab('init course'), /Nothing was written.*site\.yaml/);
  assert.deepEqual([home.list('course'), home.read('course/site.yaml')], [['site.yaml'], 'mine']);
});

test('all mistakes are reported with file and line, and the last site stays', () => {
  const home = new Folder();
  succeeds(home.lab('init course'));
  assert.equal(home.lab('build course').stderr, '');
  const before = home.read('course/site/first-steps.html');

  const mistakes = [
    [CHAPTER, 'gamma: 10', 'gamma: -1', 'problem.gamma must be'],
    [CHAPTER, '\\nabla', '\\nable', 'Undefined control sequence'],
    ['course/exercises/01-first-steps.yaml', 'iterates[1].x', 'iterates[1].z', 'answer '],
    ['course/data/marks.csv', '8.1,7.0,44,61', '8.1,7.0,44,61,5', 'has 5 cells'],
    ['course/site.yaml', 'footer:', 'foter:', 'foter is not a known field'],
  ].map(([file, from, to, message]) => `^${file}:${home.edit(file, from, to)}: .*${message}`);
  const report = home.lab('build course');
  for (const mistake of mistakes) fails(report, new RegExp(mistake, 'm'));
  assert.equal(home.read('course/site/first-steps.html'), before);
});

test("a course's own table and exercises reach its page", () => {
  const home = new Folder({
    ...SMALL,
    // The least-squares line through these is exactly 1 + 2.5x.
    'course/data/Année 2.csv': 'x;y\n0;1\n1;3,5\n2;6\n',
    'course/exercises/notes.yaml': `version: 1
exercises: [{id: mine, kind: number, title: Mine, prompt: Two and two?, answer: 2 + 2, solution: Four.}]`,
    'course/notes.md': `${PAGE}
\`\`\`figure
id: fit
data: {set: Annee-2}
spec: {problem: {model: ridge, lambda: 0}, method: {name: closed-form}}
views: [weights]
caption: The slope is {{ fit.weights.0 }}.
\`\`\`
`,
  });
  succeeds(home.lab('build course'));
  assert.match(
    home.read('course/site/notes.html'),
    /The slope is 2\.5\..*<descent-exercise.*Two and two/s,
  );
  assert.ok(!existsSync(home.path('course/site/data')), 'the table itself is published');
});

test('a build removes what it wrote before, and nothing else', () => {
  const home = new Folder({
    ...SMALL,
    'course/old.md': PAGE,
    'course/files/slides.pdf': 'slides',
    'course/_draft.md': 'not yet',
    'www/CNAME': 'mine',
    'www/assets/photo.jpg': 'mine',
  });
  succeeds(home.lab('build course --out www'));
  assert.equal(home.read('www/files/slides.pdf'), 'slides');
  rmSync(home.path('course/old.md'));
  rmSync(home.path('course/files'), { recursive: true });
  succeeds(home.lab('build course --out www'));

  const left = home.list('www').filter((name) => /old|files|draft|CNAME|notes/.test(name));
  assert.deepEqual(left, ['CNAME', 'notes.html']);
  assert.equal(home.read('www/assets/photo.jpg'), 'mine');
});

test('a build refuses a folder that it would harm', () => {
  const record = (fields) => JSON.stringify({ version: 1, files: [], ...fields });
  const home = new Folder({
    ...SMALL,
    'course/pictures/plot.png': 'mine',
    'homepage/index.html': 'mine',
    'newer/.descent-lab.json': record({ version: 2 }),
    'damaged/.descent-lab.json': record({ files: ['../homepage/index.html'] }),
  });
  symlinkSync(home.path('course'), home.path('shortcut'));
  for (const [out, message] of [
    ['course', /holds files of the course/],
    ['.', /holds files of the course/],
    ['shortcut', /holds files of the course/],
    ['course/pictures', /holds files of the course/],
    ['homepage', /index\.html is in the way, and no build wrote it/],
    ['homepage/index.html', /is a file/],
    ['newer', /newer descent-lab/],
    ['damaged', /damaged/],
  ]) {
    fails(home.lab(`build course --out ${out}`), message);
  }
  assert.deepEqual(home.list('course'), ['notes.md', 'pictures', 'site.yaml']);
  assert.deepEqual(
    [home.list('homepage'), home.read('homepage/index.html')],
    [['index.html'], 'mine'],
  );
});
