import { strToU8, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import test from 'node:test';
import { readTable } from '../../web/src/tables/read-table.ts';
import { seeded } from '../support/project.mjs';
import { workbook } from '../support/workbook.mjs';

const read = async (input, options) =>
  Object.fromEntries(
    (await readTable(input, options)).columns.map(({ name, values }) => [name, values]),
  );

const CLEAN = 'café,cost €\n1.5,10\n2.25,2000\n-3,30\n';
const EXPECTED = { café: [1.5, 2.25, -3], 'cost €': [10, 2000, 30] };

for (const [how, input] of Object.entries({
  clean: CLEAN,
  'with a byte-order mark and CRLF': `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`,
  'with old Mac line ends and a DOS end mark': `${CLEAN.replaceAll('\n', '\r')}\x1a`,
  'in UTF-16 with tabs': Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le'),
  'in big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'in Windows-1252': Buffer.from(CLEAN.replace('€', '\x80'), 'latin1'),
  'with decomposed accents': CLEAN.normalize('NFD'),
  'with semicolons, decimal commas and grouping points': 'café;cost €\n1,5;10\n2,25;2.000\n-3;30\n',
  'with a separator line': 'sep=|\ncafé|cost €\n1.5|10\n2.25|2000\n-3|30',
  'with quoted decimal commas': '"café", "cost €"\n"1,5", "10"\n"2,25", "2 000"\n"-3", "30"\n',
  'with a title, empty rows and notes':
    'Prices,\n,\ncafé,cost €\n1.5,10\n\n2.25,2000\n-3,30\n,\nTotal,2040\nSource: a survey,\n',
  'with comments':
    '# made today, by hand\ncafé,cost €\n1.5,10\n# checked, twice\n2.25,2000\n-3,30\n# end\n',
  "with numpy's header": '# café,cost €\n1.5e+00,1.0e+01\n2.25e+00,2.0e+03\n-3.0e+00,3.0e+01\n',
  'with a row of units': 'café,cost €\n[kg],[EUR]\n1.5,10\n2.25,2000\n-3,30\n',
  'with dashes for units': 'café,cost €\n-,-\n1.5,10\n2.25,2000\n-3,30\n',
  'with dashes for units beside an empty column':
    ',café,cost €\n,-,-\n,1.5,10\n,2.25,2000\n,-3,30\n',
  'with currency codes': 'café,cost €\n1.5,CHF 10\n2.25,2000 CHF\n-3,CHF 30\n',
  'with its header repeated': 'café,cost €\n1.5,10\ncafé,cost €\n2.25,2000\n-3,30\n',
  "with pandas' index": ',café,cost €\n0,1.5,10\n1,2.25,2000\n2,-3,30\n',
  "with R's row names": '"café" "cost €"\n"1" 1.5 10\n"2" 2.25 2000\n"3" -3 30\n',
  'with empty columns around it': ',café,cost €,,\n,1.5,10,,\n,2.25,2000,,\n,-3,30,,\n',
  'aligned with spaces': 'café   cost €\n 1.5       10\n2.25     2000\n  -3       30\n',
  'in Markdown': '| café | cost € |\n|---|---:|\n| 1.5 | 10 |\n| 2.25 | 2000 |\n| -3 | 30 |\n',
  'as an accountant writes it': 'café,cost €\n150%,$10.00\n+2.25,"$2,000.00"\n(3),30 €\n',
  'with the unit in every cell': 'café,cost €\n1.5 kg,10\n2.25kg,2000\n-3 kg,30\n',
  'as a workbook': workbook({
    Chart: 'chart',
    Notes: [['Hello']],
    Data: [['Prices'], [], ['café', 'cost €'], [1.5, 10], ['2.25', 2000], [-3, 30]],
  }),
})) {
  test(`a table ${how} reads as the clean one`, async () =>
    assert.deepEqual(await read(input), EXPECTED));
}

test('seeded tables survive each encoding, separator, decimal mark, line end, remark and index', async () => {
  const random = seeded(99);
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let repeat = 0; repeat < 300; repeat++) {
    const [separator, end, rows] = [
      pick([',', ';', '\t', '|']),
      pick(['\n', '\r\n']),
      pick([3, 8, 40]),
    ];
    const decimal = pick(['.', ',']);
    const makers = [
      () => (Math.floor(random() * 2e4) - 1e4) / 100,
      () => Math.floor(random() * 5000),
      () => pick(['red', 'dark, blue', 'a "b"', 'x;y']),
    ];
    const columns = Array.from({ length: pick([2, 3, 7]) }, (_, j) => {
      const make = j === 0 ? makers[0] : pick(makers);
      return [
        `name ${j}`,
        Array.from({ length: rows }, (_, i) => (j > 0 && i > 1 && random() < 0.1 ? null : make())),
      ];
    });
    const write = (value) => {
      const text =
        typeof value === 'number'
          ? String(value).replace('.', decimal)
          : (value ?? pick(['', 'NA']));
      return text.includes(separator) || text.includes('"')
        ? `"${text.replaceAll('"', '""')}"`
        : text;
    };
    const lines = [
      columns.map(([name]) => name),
      ...columns[0][1].map((_, i) => columns.map(([, values]) => write(values[i]))),
    ];
    const hasIndex = random() < 0.3;
    const aside = () => (random() < 0.1 ? pick([end, `# a remark${end}`]) : '');
    const text =
      pick(['', `A title${end}${end}`]) +
      lines
        .map((line, i) => (hasIndex ? [i ? i - 1 : '', ...line] : line))
        .map((line) => aside() + line.join(separator))
        .join(end);
    const bytes = Buffer.from(pick(['', '\ufeff']) + text, pick(['utf8', 'utf16le']));
    assert.deepEqual(await read(bytes), Object.fromEntries(columns), text);
  }
});

test('missing cells and stray text are never zero, and are reported', async () => {
  const { columns, notices } = await readTable(
    'a,b,kind\n1,NA,None\n2,,M\n3,<5,?\n4,5,M\n5,6,F\n6,-,F\n',
  );
  assert.deepEqual(columns[1].values, [null, null, null, 5, 6, null]);
  assert.deepEqual(columns[2].values, ['None', 'M', null, 'M', 'F', 'F']);
  assert.match(notices.join(' '), /“<5” in row 4.*4 missing cells/);
});

test('doubtful cells and rows are kept, and reported', async () => {
  const { columns, notices } = await readTable(
    'grade,smokes,dose,mass\naverage,Yes,<5,1 kg\ngood,no,<5,900 g\nTotal,yes,7,2 kg\naverage,no,8,3 kg\n',
  );
  assert.deepEqual(columns[0].values, ['average', 'good', 'Total', 'average']);
  assert.deepEqual(columns[3].values, ['1 kg', '900 g', '2 kg', '3 kg']);
  assert.match(
    notices.join(' '),
    /Row 4.*may be a sum.*both “Yes” and “yes”.*2 numbers beside text such as “<5”/,
  );
});

test('mixed currencies are reported, in text and in cell formats', async () => {
  const formatted = (...formats) =>
    workbook({ A: [['price'], ...formats.map((format, k) => [[k + 1, format]])] });
  for (const [input, named] of [
    ['a,price\nx,$1\ny,2 €\nx,¥3\n', '“$”, “€”, “¥”'],
    ['a,price\nx,US$1\ny,C$2\nx,3 GBP\n', '“$”, “C$”, “£”'],
    [formatted('"$"#,##0', '0.00 [$€-407]', '[$CHF-807] 0'), '“$”, “€”, “CHF”'],
    ['a,price\nx,$1\ny,2 USD\nx,3\n'],
    [formatted('0 "€"', '[$-407]0.00', '0.00 [$€-407]')],
  ]) {
    const { columns, notices } = await readTable(input);
    assert.deepEqual(columns.at(-1).values, [1, 2, 3]);
    assert.deepEqual(
      notices.map((notice) => /“price” mixes currencies: (.*?)\./.exec(notice)?.[1]),
      named ? [named] : [],
    );
  }
});

test("a workbook's durations and times of day are seconds, and its dates stay dates", async () => {
  for (const [days, format, expected] of [
    [1.5, '[h]:mm:ss', 129600],
    [500, 46, 43_200_000],
    [-0.25, '[mm]:ss', -21600],
    [61.25 / 86400, 'mm:ss.00', 61.25],
    [0.75, '[$-409]h:mm AM/PM', 64800],
    [0.5, 20, 43200],
    [2.5, '0.0 "hours"', 2.5],
    [45292, 14, '2024-01-01'],
    [45292.34722222222, 'yyyy-mm-dd hh:mm', '2024-01-01T08:20:00.000Z'],
    [45292.5, 'h:mm', '2024-01-01T12:00:00.000Z'],
  ]) {
    const rows = [[], [null, 'n', 'time'], [null, 7, [days, format]]];
    const { columns, notices } = await readTable(workbook({ Chart: 'chart', Data: rows }));
    assert.deepEqual(columns[1].values, [expected], String(format));
    const isTime = typeof expected === 'number' && expected !== days;
    assert.equal(/“time”.*seconds/.test(notices.join()), isTime, String(format));
  }
});

test('a unit can be kept', async () =>
  assert.deepEqual((await read('a,b\n7 cm,1\n9 cm,2\n', { strays: 'text' })).a, ['7 cm', '9 cm']));

test('one damaged byte does not change how the rest is decoded', async () => {
  const bytes = Buffer.concat([
    Buffer.from('größe,who\n1,'),
    Buffer.from([0xff]),
    Buffer.from('\n'),
  ]);
  const { columns, notices } = await readTable(bytes);
  assert.equal(columns[0].name, 'größe');
  assert.match(notices[0], /damaged bytes, the first in line 2/);
});

test('names stay text, and repeated ones are told apart', async () => {
  const { columns } = await readTable('<b>,=1+1,__proto__,<b>\n1,2,3,4\n');
  assert.deepEqual(
    columns.map(({ name }) => name),
    ['<b>', '=1+1', '__proto__', '<b> (2)'],
  );
});

for (const [what, input, taken, other] of [
  [
    'a mark that may group thousands',
    'a;b\n1,234;1\n5,678;2\n',
    { a: [1.234, 5.678], b: [1, 2] },
    { a: [1234, 5678], b: [1, 2] },
  ],
  [
    'a first row of numbers',
    '2019,2020\n3,4\n',
    { 'column 1': [2019, 3], 'column 2': [2020, 4] },
    { 2019: [3], 2020: [4] },
  ],
  [
    'a first row of years',
    'land,2019,2020\nDE,3,4\n',
    { land: ['DE'], 2019: [3], 2020: [4] },
    { 'column 1': ['land', 'DE'], 'column 2': [2019, 3], 'column 3': [2020, 4] },
  ],
  [
    'a first row of numbers and a word',
    '1,x,3\n4,5,6\n7,8,9\n',
    { 1: [4, 7], x: [5, 8], 3: [6, 9] },
    { 'column 1': [1, 4, 7], 'column 2': [null, 5, 8], 'column 3': [3, 6, 9] },
  ],
  ['an unnamed first column', ',a\n0,5\n1,6\n', { a: [5, 6] }, { 'column 1': [0, 1], a: [5, 6] }],
  [
    'a code page',
    Buffer.from('\xe8as,b\n1,2\n', 'latin1'),
    { èas: [1], b: [2] },
    { čas: [1], b: [2] },
  ],
  [
    'one column or two',
    'size\n1,5\n2,25\n',
    { size: [1.5, 2.25] },
    { 'column 1': [1, 2], 'column 2': [5, 25] },
  ],
  [
    'NA among codes',
    'a,b\nNA,1\nAPAC,2\n',
    { a: ['NA', 'APAC'], b: [1, 2] },
    { a: [null, 'APAC'], b: [1, 2] },
  ],
  ['sodium', 'a,b\nK,1\nNa,2\n', { a: ['K', 'Na'], b: [1, 2] }, { a: ['K', null], b: [1, 2] }],
  [
    'NA among words',
    'a,b\nNA,1\nAsia,2\n',
    { a: [null, 'Asia'], b: [1, 2] },
    { a: ['NA', 'Asia'], b: [1, 2] },
  ],
  [
    'NA among truth values',
    'a,b\nNA,1\nTRUE,2\n',
    { a: [null, 'TRUE'], b: [1, 2] },
    { a: ['NA', 'TRUE'], b: [1, 2] },
  ],
  [
    'NA in numbers and codes alike',
    'a,b\nNA,1\nAG,NA\n',
    { a: [null, 'AG'], b: [1, null] },
    { a: ['NA', 'AG'], b: [1, null] },
  ],
  [
    'several sheets',
    workbook({ A: [['a'], [1]], B: [['b'], [2], [3]] }),
    { b: [2, 3] },
    { a: [1] },
  ],
]) {
  test(`${what} is reported as a guess, and the other choice can be taken`, async () => {
    const [{ choices }] = (await readTable(input)).ambiguities;
    assert.deepEqual(await read(input), taken);
    assert.deepEqual(await read(input, choices[0].options), taken);
    assert.deepEqual(await read(input, choices[1].options), other);
  });
}

test('what cannot be read is refused with its cause', async () => {
  for (const [input, message, options] of [
    ['', /empty/],
    [' \n,,\n', /empty/],
    ['a,b\n', /no rows of data/],
    ['a,b\n1,2\n3,4,5\n6,7\n', /Row 3 has 3 cells/],
    ['a,b\n1,2\n3,"4\n5,6\n', /Row 3 opens a quotation mark/],
    ['a,b\n1,5,2,5\n3,5,4,5\n6,1,7,2\n', /Row 2 has 4 cells.*decimal comma/],
    ['<!DOCTYPE html>\n<p>Sign in</p>', /HTML/],
    ['[{"a": 1}]', /JSON/],
    [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /old \.xls/],
    [Uint8Array.from([1, 0, 0, 7, 9, 200, 3, 3]), /binary/],
    [zipSync({ 'data.csv': strToU8(CLEAN) }), /no \.xlsx workbook/],
    [workbook({ A: [[1]] }).slice(0, 100), /damaged/],
    ['1,2,3\n'.repeat(2_000_001), /limit is 6,000,000 cells/],
    [CLEAN, /options\.decimal must be/, { decimal: ';' }],
    [workbook({ A: [[1]], C: 'chart' }), /“C” is a chart.*are “A”/, { sheet: 'C' }],
    [workbook({ C: 'chart' }), /only charts/],
    [CLEAN, /encoding "klingon" is unknown.*koi8-r/, { encoding: 'klingon' }],
    [42, /takes a file's bytes/],
  ]) {
    await assert.rejects(readTable(input, options), { message });
  }
});
