import { zipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import Papa from 'papaparse';
import { audit } from '../support/audit.mjs';
import { useBrowser } from '../support/browser.mjs';
import { downloadBy } from '../support/embedding.mjs';
import { CANVAS, MOODLE_IN_GERMAN } from '../support/gradebooks.mjs';
import { useOwnSite } from '../support/grades.mjs';
import { releasedResults } from '../support/released-grades.mjs';
import { workbook } from '../support/workbook.mjs';

const open = useBrowser();
const ownSite = useOwnSite();

const upload = (name, content) => ({ name, mimeType: '', buffer: Buffer.from(content) });

/** The released file earns 90%, and 50% with a wrong first answer. */
function results(file, name, studentId, { isWrong = false, ...changes } = {}) {
  const text = releasedResults[0].text.replace('158620', isWrong ? '1' : '$&');
  return upload(file, JSON.stringify({ ...JSON.parse(text), name, studentId, ...changes }));
}

class Panel {
  static async with(t, files, options) {
    const page = await open(t, ownSite('teaching.html'), options);
    const panel = Object.assign(new Panel(), {
      page,
      root: page.locator('descent-gradebook-panel'),
    });
    await panel.addResults(files);
    return panel;
  }

  addResults(files) {
    return this.page.getByLabel('Choose results files').setInputFiles(files);
  }

  load(name, content) {
    return this.root.getByLabel('Choose a gradebook export').setInputFiles(upload(name, content));
  }

  menu(name) {
    return this.root.getByRole('combobox', { name, exact: true });
  }

  says(text) {
    return this.root.getByText(text).waitFor();
  }

  async column(heading) {
    const button = this.root.getByRole('button', { name: 'Download the gradebook' });
    const { bytes } = await downloadBy(this.page, button);
    const { data } = Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true });
    return data.map((row) => row[heading]);
  }
}

test('a Canvas gradebook is filled in, and its doubts are settled with the keyboard', async (t) => {
  const panel = await Panel.with(t, [
    results('a.json', 'a student', '0041'),
    results('a-again.json', 'A Student', '', { isWrong: true, saved: '2026-12-22T00:00:00.000Z' }),
    results('b.json', 'B Student', 'sb'),
    results('c.json', 'C Student', ''),
    results('d.json', 'D Student', ''),
    results('who.json', '<b>Visitor</b>', ''),
  ]);
  const { page, root } = panel;
  await panel.load('Grades.csv', CANVAS);
  await panel.says('Grades.csv is a Canvas gradebook of 6 students.');
  await panel.says(
    '4 files not settled yet, 2 students whose old grade stays, 3 students with no file',
  );
  await panel.says('<b>Visitor</b>');
  const grades = async () => (await panel.column('Week one (501)')).slice(2);
  assert.deepEqual(await grades(), ['', '12.00', 'EX', '', '', '', '']);
  await panel.says('Made grades-filled.csv with 0 grades, without 4 unsettled files.');

  await panel.menu('Student for d.json').focus();
  for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowDown');
  await root.getByRole('button', { name: 'Take the last saved' }).press('Enter');
  await root
    .getByRole('checkbox', { name: 'Replace 12.00 with 18.00 for Student, B' })
    .press('Space');
  await panel.menu('Student for who.json').focus();
  await panel.menu('Student for who.json').selectOption({ label: 'Student, É (106, 0101, se)' });
  assert.deepEqual(await grades(), ['10.00', '18.00', 'EX', '', '18.00', '18.00', '']);
  await root.getByText('1 student with no file', { exact: true }).press('Enter');
  await root.getByRole('listitem').getByText('104, 0044, sd', { exact: true }).waitFor();
  await audit(page);

  // A third file reopens its student's question, and a bad export loses nothing.
  await panel.addResults([results('a-third.json', 'A Student', 'sa')]);
  await panel.says('3 files not settled yet');
  await panel.load('Grades.xml', '<results/>');
  await panel.says('Grades.xml could not be read. This is XML');
  assert.deepEqual(await grades(), ['', '18.00', 'EX', '', '18.00', '18.00', '']);
  const shown = (name) => panel.menu(name).evaluate((menu) => menu.selectedOptions[0].text);
  await panel.menu('Student for d.json').focus();
  assert.equal(await shown('Student for d.json'), 'Student, D (105, 0045, sd2)');
  assert.equal(await shown('Student for who.json'), 'Student, É (106, 0101, se)');
  assert.equal(await root.getByRole('radio', { checked: true }).count(), 0);
});

test('on a phone: a translated Moodle export, a new column, and a workbook', async (t) => {
  const viewport = { width: 360, height: 740 };
  const panel = await Panel.with(t, [results('a.json', 'A Student', '0041')], { viewport });
  const { page, root } = panel;
  await panel.load('Bewertungen.csv', MOODLE_IN_GERMAN);
  await panel.says('The headings were not recognized.');
  await panel.menu('Name column 1').selectOption('Vorname');
  await panel.menu('Name column 2').selectOption('Nachname');
  await panel.says('Check that it is 100.');
  const maximum = root.getByRole('textbox', { name: 'Maximum grade' });
  await maximum.fill('');
  await panel.says('must be a number');
  await maximum.pressSequentially('7,5');
  assert.deepEqual(await panel.column('Aufgabe: Week one (Punkte)'), ['6.75', '60.00']);

  await panel.menu('Column to fill').selectOption('A new column');
  await root.getByRole('textbox', { name: 'Name of the new column' }).pressSequentially('Lab 1: ');
  assert.deepEqual(await panel.column('Lab 1: Week one'), ['90.00', '-']);
  await audit(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);

  const rows = [
    ['First name', 'Last name', 'Week one (Real)'],
    ['A', 'Student', '-'],
  ];
  await panel.load('Grades.xlsx', workbook({ Grades: rows }));
  await panel.says('The workbook comes back as CSV');
  assert.deepEqual(await panel.column('Week one (Real)'), ['90.00']);
});

test('another assignment starts with no choices, and its download keeps the first column', async (t) => {
  const panel = await Panel.with(t, [results('d.json', 'D Student', '')]);
  await panel.load('Grades.csv', CANVAS);
  await panel.menu('Student for d.json').selectOption('Student, D (104, 0044, sd)');
  assert.equal((await panel.column('Week one (501)'))[5], '18.00');

  await panel.root.evaluate((element) => {
    const students = [{ name: 'D Student', studentId: '', file: 'd.json', saved: '', total: 0.5 }];
    element.grades = { title: 'Week two', points: 1, students };
  });
  await panel.says(
    '0 grades in “Week two (502)”, on a scale of 10. Not written: 1 file not settled yet',
  );
  assert.equal(await panel.menu('Student for d.json').inputValue(), '');
  await panel.menu('Student for d.json').selectOption('Student, D (105, 0045, sd2)');
  assert.deepEqual((await panel.column('Week two (502)')).slice(5, 7), ['', '5.00']);
  assert.deepEqual((await panel.column('Week one (501)')).slice(5, 7), ['18.00', '']);
});

test('with 500 students and as many unmatched files, one menu lists the class', async (t) => {
  const numbers = [...Array(500).keys()];
  const files = numbers.map((i) => results(`${i}.json`, `Visitor${i}`, ''));
  const zip = zipSync(Object.fromEntries(files.map(({ name, buffer }) => [name, buffer])));
  const panel = await Panel.with(t, [upload('all.zip', zip)]);
  const rows = numbers.map((i) => `Student,N${i},-\n`).join('');
  await panel.load('Grades.csv', `First name,Last name,Week one (Real)\n${rows}`);
  await panel.says('500 files not settled yet');
  const menu = panel.root.locator('select[aria-label="Student for all.zip/7.json"]');
  await menu.focus();
  await menu.selectOption('Student N499 (row 501)');
  assert.ok((await panel.root.locator('option').count()) < 2000);
  assert.deepEqual(await panel.column('Week one (Real)'), [...Array(499).fill('-'), '90.00']);
});
