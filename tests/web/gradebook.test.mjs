import { strToU8, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import Papa from 'papaparse';
import { LEFT_OUT, lastSaved } from '../../web/src/pages/gradebook/pairing.ts';
import { Roster } from '../../web/src/pages/gradebook/roster.ts';
import { readSheet, writeSheet } from '../../web/src/tables/gradebook-sheet.ts';
import { summaryOf } from '../../web/src/pages/gradebook/summary.ts';
import { NEW_COLUMN, Transfer } from '../../web/src/pages/gradebook/transfer.ts';
import { encode } from '../support/encode.mjs';
import {
  CANVAS,
  CANVAS_WITH_SEMICOLONS,
  MOODLE,
  MOODLE_IN_GERMAN,
  MOODLE_WORKSHEET,
} from '../support/gradebooks.mjs';
import { seeded } from '../support/project.mjs';
import { listOf, pick, randomText } from '../support/random.mjs';
import { workbook } from '../support/workbook.mjs';

const opened = async (content) => new Transfer(await readSheet(new Blob([content])));
const file = (name, studentId, total, more) => ({
  name,
  studentId,
  total,
  file: `${name}.json`,
  saved: '2026-12-21T02:20:00.000Z',
  ...more,
});
const week = (title, ...students) => ({ title, points: 4, students });
const headingsOf = ({ layout }) => layout.columns.map(({ heading }) => heading);
const cellsOf = (text, delimiter = ',') =>
  Papa.parse(text, { delimiter, skipEmptyLines: true }).data;
const columnOf = (text, heading) => {
  const [headings, ...rows] = cellsOf(text);
  return rows.map((row) => row[headings.indexOf(heading)]);
};

function downloaded(transfer, grades) {
  const plan = transfer.plan(grades);
  return writeSheet(transfer.download(plan, plan.grading));
}

const A = file('A Student', '0041', 0.9);

test('Canvas: the titled column is scaled to its points, and nothing else changes', async () => {
  const transfer = await opened(CANVAS);
  assert.deepEqual(headingsOf(transfer), ['Week one (501)', 'Week two (502)']);
  assert.deepEqual(transfer.layout.studentRows, [3, 4, 5, 6, 7, 8]);
  const expected = CANVAS.replace('twice",,', 'twice",18.00,')
    .replace('se,Section 2,,', 'se,Section 2,,0.00')
    .replace('    Points Possible', '"    Points Possible"');
  assert.equal(downloaded(transfer, week('WEEK ONE', A, file('e student', '', 0))), expected);
});

test('Canvas: semicolons, decimal commas, the byte order mark and two name columns', async () => {
  const transfer = await opened(CANVAS_WITH_SEMICOLONS);
  assert.deepEqual(headingsOf(transfer), ['Week one (501)']);
  const grades = week('Week one', file('', 'INT-A', 1 / 3), file('B Student', '', 0.5));
  assert.deepEqual(transfer.plan(grades).grading.conflicts, []);
  assert.equal(
    downloaded(transfer, grades).replaceAll('"', ''),
    CANVAS_WITH_SEMICOLONS.replace('int-a;Section 1;', '$&4,17'),
  );
});

test('Canvas: a new column comes before the totals, with its points', async () => {
  const [transfer, grades] = [await opened(CANVAS), week('Week three', A)];
  assert.equal(transfer.plan(grades).grading, undefined);
  transfer.plan(grades).choices.column = NEW_COLUMN;
  const added = ['Week three', '', '4.00', '3.60'];
  assert.deepEqual(
    cellsOf(downloaded(transfer, grades)),
    cellsOf(CANVAS).map((row, i) => [...row.slice(0, 8), added[i] ?? '', ...row.slice(8)]),
  );
});

test('a new column is refused a name or a maximum that would be misread', async () => {
  const [transfer, grades] = [await opened(CANVAS), week('Week three', A)];
  const { choices } = transfer.plan(grades);
  choices.column = NEW_COLUMN;
  for (const [heading, points, fault] of [
    [' ', '4', /Give the new column a name/],
    [' =cmd()', '4', /formula/],
    ['Week one', '4', /already/],
    ['Notes', '4', /already/],
    ['Quiz (502)', '4', /assignment’s id/],
    ['My Final Grade', '4', /Canvas ignores/],
    ['Quiz', '0', /must be a number/],
    ['Quiz', '', /must be a number/],
    ['Quiz', '1,000', /no comma/],
  ]) {
    choices.newHeading = heading;
    choices.points.set(NEW_COLUMN, points);
    assert.match(transfer.plan(grades).fault, fault);
    assert.equal(transfer.plan(grades).grading, undefined);
  }
});

test('Canvas: a column worth 0 points asks for a maximum, and gives nobody 0', async () => {
  const plan = (await opened(CANVAS.replace('20.00', '0.00'))).plan(week('Week one', A));
  assert.deepEqual([plan.askedPoints, plan.grading.graded[0].grade], ['4', '3.60']);
});

test('a column is suggested only when it alone has the title', async () => {
  const twice = await opened(CANVAS.replace('Week two', 'Week One'));
  assert.equal(twice.plan(week('Week one', A)).columnChoice, '');
  for (const title of ['Week', 'Week one and two', '', '?'])
    assert.equal((await opened(CANVAS)).plan(week(title, A)).columnChoice, '');
});

test('Moodle: each separator, and a maximum of 100 until another is typed', async () => {
  for (const delimiter of [',', ';', ':', '\t']) {
    const rows = cellsOf(MOODLE.replace('Last name', delimiter === ':' ? 'Surname' : '$&'));
    const transfer = await opened(Papa.unparse(rows, { delimiter }));
    assert.deepEqual(headingsOf(transfer), ['Assignment: Week one (Real)', 'Week two (Real)']);
    const grades = week('Week one', A, file('Student', 'E@example.edu ', 0.125));
    const { askedPoints, choices, columnChoice } = transfer.plan(grades);
    assert.equal(askedPoints, '100');
    choices.points.set(columnChoice, '80');
    [rows[1][6], rows[3][6]] = ['72.00', '10.00'];
    assert.deepEqual(cellsOf(downloaded(transfer, grades), delimiter), rows);
  }
});

test('Moodle: a grade above the maximum is pointed out, and a new column marks no grade with a dash', async () => {
  const [transfer, grades] = [await opened(MOODLE), week('Week two', A)];
  assert.equal(transfer.plan(grades).grading.exceeding, '150.00');
  transfer.plan(grades).choices.column = NEW_COLUMN;
  assert.deepEqual(
    cellsOf(downloaded(transfer, grades)).map((row) => row.slice(-2)),
    [
      ['Week two', 'Last downloaded from this course'],
      ['90.00', '1798150000'],
      ['-', '1798150000'],
      ['-', '1798150000'],
    ],
  );
});

test('Moodle: translated headings leave the name columns to the instructor', async () => {
  const transfer = await opened(MOODLE_IN_GERMAN);
  assert.deepEqual(transfer.identity, { names: [], ids: [5] });
  assert.deepEqual(headingsOf(transfer), ['Aufgabe: Week one (Punkte)']);
  transfer.identifyBy({ names: [0, 1], ids: [2, 5] });
  assert.match(downloaded(transfer, week('Week one', A)), /0041;;;a@example.edu;90.00;-;/);
});

test('Moodle: a grading worksheet states its maximum, and takes no new column', async () => {
  const [transfer, grades] = [await opened(MOODLE_WORKSHEET), week('Week one', A)];
  assert.deepEqual([headingsOf(transfer), transfer.layout.newColumnAt], [['Grade'], undefined]);
  transfer.plan(grades).choices.column = '4';
  assert.deepEqual(columnOf(downloaded(transfer, grades), 'Grade'), ['27.00', '']);
});

test('a workbook comes back as CSV, with its zeros, and its text still inert', async () => {
  const headings = ['First name', 'Surname', 'ID number', 'Week one (Real)', 'Week two (Real)'];
  const rows = [headings, ['A', 'Student', '0041', '-', 7.5], ['=B', 'Student', null, '-', -1]];
  assert.deepEqual(
    cellsOf(downloaded(await opened(workbook({ Grades: rows })), week('Week one', A))),
    [headings, ['A', 'Student', '0041', '90.00', '7.5'], ["'=B", 'Student', '', '-', '-1']],
  );
});

test('an export that a spreadsheet saved again gives the same cells', async () => {
  const rows = cellsOf(MOODLE);
  for (const content of [
    encode(MOODLE, 'windows-1252'),
    Buffer.from(`\ufeff${MOODLE}`, 'utf16le'),
    `sep=,\r\n${MOODLE}\n,,,\n`,
    MOODLE.replace('\n', '\r\n'),
    MOODLE.replaceAll('\n', '\r'),
  ])
    assert.deepEqual((await opened(content)).sheet.rows, rows);
});

test('what is no gradebook is refused with the cause', async () => {
  for (const [content, cause] of [
    ['', /empty/],
    ['Some words', /no columns/],
    [MOODLE.split('\n')[0], /no students/],
    [MOODLE.replace(',0042,', ','), /13 cells, but row 3 has 12/],
    [MOODLE.replace('pure"', 'pure'), /Row 2 has a quotation mark/],
    [CANVAS.replace(/.*Points Possible.*\n/, ''), /“Points Possible” row is missing/],
    [CANVAS.replace('Student,ID', 'Name,ID'), /from Canvas, but its headings/],
    [`Grades${','.repeat(12)}\n${MOODLE}`, /first row must hold the headings/],
    [MOODLE_WORKSHEET.replace('"Maximum Grade"', 'Scale'), /graded on a scale/],
    ['{"format": "descent-lab-results"}', /JSON, not a table/],
    [zipSync({ 'META-INF/manifest.xml': strToU8('<a/>') }), /OpenDocument.*Plain text file/],
    ['%PDF-1.7', /PDF/],
    [new Uint8Array(20_000_001), /too large/],
  ])
    await assert.rejects(opened(content), cause);
});

test('a file is matched by id and then by name, or else is in doubt', () => {
  const rows = [
    ['Groß-Ørn, Élan', '11', '0101'],
    ["Mc Name, O'Mid First", '12', '0102'],
    ['学, 生甲', '13', '0103'],
    ['Student, D', '14', '0104'],
    ['Student, D', '15', '11'],
    ['Student, Long E', '16', ''],
    ['छात्र, कि', '17', ''],
  ];
  const roster = new Roster(rows, [...rows.keys()], { names: [0], ids: [1, 2] });
  for (const [name, studentId, ...expected] of [
    ['  elan   GROSS orn', '', 'name', 0],
    ['E\u0301lan Groß-Ørn', 'a login', 'name', 0],
    ['O’Mid First McName', '', 'name', 1],
    ['First Mc Omid Name', '', 'name', 1],
    ['学生甲', '', 'name', 2],
    ['D Student', ' １４ ', 'id', 3],
    ['E Student', '16', 'id', 5],
    ['', '16', 'id', 5],
    ['D Student', '', 'namesakes', 3, 4],
    ['D Student', '104', 'namesakes', 3, 4],
    ['D Student', '11', 'shared-id', 0, 4, 3],
    ['D Student', '16', 'id-against-name', 5, 3, 4],
    ['E Student', '14', 'unlike-name', 3, 5],
    ['Nick Ørn', '0101', 'id', 0],
    ['Nick Student', '16', 'unlike-name', 5, 3, 4],
    ['Other', '12', 'unlike-name', 1],
    ['Long E Student', '99', 'unlike-id', 5],
    ['E Student', '', 'nobody', 5],
    ['छात्र कु', '', 'nobody', 6],
    ['?', '', 'nobody'],
  ]) {
    const { by, student, doubt, candidates = [student] } = roster.match({ name, studentId });
    assert.deepEqual(
      [by ?? doubt, ...candidates.map(({ row }) => row)],
      expected,
      `${name} ${studentId}`,
    );
  }
});

test('unsettled files, ungraded totals and old grades leave their cells alone, and are counted', async () => {
  const transfer = await opened(CANVAS);
  const grades = week(
    'Week one',
    A,
    file('A Student', '', 0.5, { file: 'again.json' }),
    file('B Student', '', 1),
    file('C Student', '', 1),
    file('D Student', '', 1),
    file('É Student', '', undefined),
    file('Test Student', '199', 1),
  );
  const plan = transfer.plan(grades);
  assert.equal(
    summaryOf(plan, plan.grading),
    '0 grades in “Week one (501)”, on a scale of 20. Not written: 4 files not settled yet, 1 total not graded yet, 2 students whose old grade stays, 2 students with no file.',
  );
  assert.deepEqual(cellsOf(downloaded(transfer, grades)), cellsOf(CANVAS));

  const { pairing, replaced } = plan.choices;
  pairing.chooseFile(plan.duplicates[0], plan.duplicates[0].files[1]);
  pairing.chooseStudent(plan.doubtful[0], plan.doubtful[0].candidates[1]);
  pairing.chooseStudent(plan.doubtful[1], LEFT_OUT);
  replaced.add(plan.grading.conflicts[0].key);
  assert.equal(transfer.plan(grades).unsettled, 0);
  const column = columnOf(downloaded(transfer, grades), 'Week one (501)');
  assert.deepEqual(column.slice(2), ['10.00', '20.00', 'EX', '', '20.00', '', '']);
});

test('choices outlast new files and new totals, and lapse when their question changes', async () => {
  const transfer = await opened(CANVAS);
  const [again, b, d] = [
    { ...A, file: 'again.json' },
    file('B Student', '', 1),
    file('D Student', ''),
  ];
  const first = transfer.plan(week('Week one', A, again, b, d));
  first.choices.pairing.chooseFile(first.duplicates[0], first.duplicates[0].files[1]);
  first.choices.pairing.chooseStudent(first.doubtful[0], first.doubtful[0].candidates[0]);
  first.choices.replaced.add(first.grading.conflicts[0].key);
  const written = (...files) =>
    transfer
      .plan(week('Week one', ...files))
      .grading.graded.map(({ student, grade }) => `${student.ids[0]} ${grade}`);

  assert.deepEqual(written({ ...d, total: 0.5 }, file('É Student', '', 1), b, again, A), [
    '101 18.00',
    '102 20.00',
    '104 10.00',
    '106 20.00',
  ]);
  assert.deepEqual(written(A, again, { ...A, file: 'third.json' }, b), ['102 20.00']);
  assert.deepEqual(written(A, { ...b, total: 0.1 }), ['101 18.00']);
  // Another file of the same name and file name need not be the same student's.
  assert.deepEqual(written(A, { ...d, total: 1, saved: 'later' }), ['101 18.00']);

  first.choices.column = '7';
  assert.deepEqual(
    transfer
      .plan(week('Week one', A, b))
      .grading.conflicts.map((each) => [each.old, each.isReplaced]),
    [['7.50', false]],
  );
  for (const other of [week('Other', A, d), week('Week one', { ...A, saved: 'another day' })])
    assert.notEqual(transfer.plan(other).choices, first.choices);
});

test('a choice by hand stands when other id columns give the file a match', async () => {
  const [transfer, grades] = [
    await opened(MOODLE_IN_GERMAN),
    week('Week one', file('A', '0041', 1)),
  ];
  const { choices, doubtful } = transfer.plan(grades);
  choices.pairing.chooseStudent(doubtful[0], LEFT_OUT);
  transfer.identifyBy({ names: [0, 1], ids: [2] });
  assert.deepEqual(transfer.plan(grades).pairs, []);
});

test('a download keeps the columns that were downloaded for other assignments', async () => {
  const transfer = await opened(CANVAS);
  const [one, three] = [week('Week one', A), week('Week three', file('B Student', '', 0.5))];
  transfer.plan(three).choices.column = NEW_COLUMN;
  downloaded(transfer, three);
  downloaded(transfer, one);
  three.students[0].total = 0.25;
  const text = downloaded(transfer, three);
  assert.deepEqual(columnOf(text, 'Week one (501)').slice(1, 4), ['20.00', '18.00', '12.00']);
  assert.deepEqual(columnOf(text, 'Week three').slice(1, 4), ['4.00', '', '1.00']);

  const late = week('Week three', file('Student B', '', 1));
  const { conflicts } = transfer.plan(late).grading;
  assert.deepEqual(
    conflicts.map(({ old, grade }) => [old, grade]),
    [['1.00', '4.00']],
  );
});

test('the last saved file is named only when the times tell', () => {
  const last = (...times) => lastSaved(times.map((saved) => ({ saved })))?.saved;
  assert.equal(last('2026-12-21T03:00+02:00', '2026-12-21T02:00Z'), '2026-12-21T02:00Z');
  assert.equal(last('2026-12-21T02:00Z', '2026-12-21T02:00Z'), undefined);
  assert.equal(last('2026-12-21T02:00Z', 'week 12'), undefined);
});

/** Few names and overlapping ids, so that namesakes and shared ids are common. */
function randomClass(random, size) {
  const word = (stem) => stem + pick(random, [...'abcdefgh']);
  return Array.from({ length: size }, (_, i) => ({
    given: word('Givén'),
    family: word('Family'),
    ids: [String(100 + i), random() < 0.1 ? String(100 + Math.floor(random() * size)) : `00${i}`],
    old: pick(random, ['', '', '', '1000.00', 'EX']),
    note: pick(random, [
      '',
      '007',
      ' 1.50 ',
      '=A1',
      'a\r\nb',
      randomText(random).replaceAll('\0', ''),
    ]),
  }));
}

/** A student may mistype an id into a classmate's, or a name into nobody's, but not both. */
function randomFile(random, student, classmates, serial) {
  const { given, family, ids } = student;
  const name = pick(random, [
    `${given} ${family}`,
    `${family},${given}`.toUpperCase(),
    ` ${given.replace('é', 'e')}  ${family}`,
    `${family}${given}`,
  ]);
  const others = classmates.filter((each) => each.given !== given || each.family !== family);
  const [typedName, id] = pick(random, [
    [name, pick(random, ids)],
    [name, pick(random, ids)],
    [name, ''],
    [name, pick(random, others)?.ids[0] ?? ''],
    [given, ids[0]],
    ['Nick', pick(random, ids)],
  ]);
  return file(typedName, id, random() < 0.1 ? undefined : serial / 1000, {
    file: `${serial}.json`,
    author: student,
  });
}

const RANDOM_FORMATS = [
  {
    head: [
      ['Student', 'ID', 'SIS User ID', 'Section', 'Notes', 'Week (7)', 'Final Score'],
      ['    Points Possible', '', '', '', '', '100.00', '(read only)'],
    ],
    rowOf: ({ given, family, ids, note, old }) => [
      `${family}, ${given}`,
      ...ids,
      '1',
      note,
      old,
      '0.00',
    ],
    separators: ',;',
  },
  {
    head: [['First name', 'Last name', 'ID number', 'Username', 'Department', 'Quiz: Week (Real)']],
    rowOf: ({ given, family, ids, note, old }) => [given, family, ...ids, note, old || '-'],
    separators: ',;:\t',
  },
];

test('no grade lands on the wrong row, and no other cell changes', async () => {
  const random = seeded(12);
  const seen = { automatic: 0, settled: 0, unsettled: 0 };
  for (let trial = 0; trial < 200; trial++) {
    const { head, rowOf, separators } = pick(random, RANDOM_FORMATS);
    const students = randomClass(random, 1 + Math.floor(random() * 30));
    const rows = [...head, ...students.map(rowOf)];
    const [separator, newline] = [pick(random, separators), pick(random, ['\n', '\r\n'])];
    const quote = (cell) => (/^[\w.]*$/.test(cell) ? cell : `"${cell.replaceAll('"', '""')}"`);
    const transfer = await opened(
      rows.map((row) => row.map(quote).join(separator) + newline).join(''),
    );
    let serial = 0;
    const files = students
      .flatMap((student) =>
        listOf(random, 2, () => randomFile(random, student, students, ++serial)),
      )
      .concat(file('Outside Visitor', '', 0.999))
      .map((each) => [random(), each])
      .sort(([a], [b]) => a - b)
      .map(([, each]) => each);
    const rowOfAuthor = ({ author }) => (author ? head.length + students.indexOf(author) : -1);
    const check = (grades, mustHave) => {
      const actual = Papa.parse(downloaded(transfer, grades), {
        delimiter: separator,
        newline,
        skipEmptyLines: true,
      }).data;
      const expected = structuredClone(rows);
      let written = 0;
      for (const each of grades.students) {
        const [row, grade] = [rowOfAuthor(each), (100 * each.total).toFixed(2)];
        if (each.total === undefined || !(mustHave(each) || actual[row]?.[5] === grade)) continue;
        expected[row][5] = grade;
        written++;
      }
      assert.deepEqual(actual, expected, `trial ${trial}`);
      return written;
    };

    // The files come in three batches, and after each the instructor settles what is listed.
    for (const share of [1 / 3, 2 / 3, 1]) {
      const grades = week('Week', ...files.slice(0, Math.ceil(share * files.length)));
      const { choices, doubtful, unsettled, pairs } = transfer.plan(grades);
      check(grades, () => false);
      seen.unsettled += unsettled;
      seen.automatic += pairs.filter(({ by }) => by !== 'hand').length;
      for (const each of doubtful) {
        const author = transfer.roster.students.find(({ row }) => row === rowOfAuthor(each.file));
        choices.pairing.chooseStudent(each, author ?? LEFT_OUT);
      }
      for (const each of transfer.plan(grades).duplicates)
        choices.pairing.chooseFile(each, each.files.at(-1));
      for (const { key, old } of transfer.plan(grades).grading.conflicts)
        if (old !== 'EX') choices.replaced.add(key);
      const counts = (each) =>
        each.author &&
        each.author.old !== 'EX' &&
        each === grades.students.findLast(({ author }) => author === each.author);
      seen.settled += check(grades, counts);
    }
  }
  assert.ok(
    Object.values(seen).every((count) => count > 1000),
    JSON.stringify(seen),
  );
});
