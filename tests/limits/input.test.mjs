// The limits of docs/limits.md on what people bring: tables, links and typed text.

import { strToU8, zipSync } from 'fflate';
import assert from 'node:assert/strict';
import { closeSync, openSync, truncateSync } from 'node:fs';
import test from 'node:test';
import { constants, deflateSync } from 'node:zlib';
import { createEngine } from '../../build/web/engine.mjs';
import { readTable } from '../../dist/descent.mjs';
import { designOf } from '../../web/src/tables/design.ts';
import { variableOf } from '../../web/src/tables/variables.ts';
import { readLink as readEmbedLink } from '../../web/src/course/embed/link.ts';
import { readLink } from '../../web/src/pages/playground/link.ts';
import { readFunction } from '../../web/src/pages/playground/parse-function.ts';
import { Folder } from '../support/outside.mjs';

const workbook = (cells) =>
  zipSync(
    {
      'xl/workbook.xml': strToU8('<workbook/>'),
      'xl/worksheets/1.xml': strToU8(`<worksheet><sheetData>${cells}</sheetData></worksheet>`),
    },
    { level: 0 },
  );

/** The same zip, whose directory says that its last part unpacks to a gigabyte. */
function inflated(zip) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(1e9, bytes.lastIndexOf('PK\x01\x02') + 24);
  return bytes;
}

for (const [what, make, message] of [
  ['many cells', () => '1,2,3\n'.repeat(5e6), /limit is 6,000,000 cells/],
  ['many columns', () => `${'1,'.repeat(100_000)}1\n`.repeat(2), /limit is 100,000/],
  ['one endless row', () => '1,'.repeat(15e6), /too large/],
  [
    'wide rows above many short ones',
    () => `${'1,'.repeat(1000)}1\n`.repeat(300) + '1,2\n'.repeat(1e5),
    /too large/,
  ],
  ['many bytes', () => new Uint8Array(250e6 + 1), /limit is 250 MB/],
  ['one far cell', () => workbook('<row><c r="XFD1048576"><v>1</v></c></row>'), /6,000,000 cells/],
  [
    'a part that unpacks to a gigabyte',
    () => inflated(workbook(' '.repeat(1e6))),
    /limit is 250 MB/,
  ],
]) {
  test(`a table with ${what} is refused`, () => assert.rejects(readTable(make()), { message }));
}

test('the command refuses a huge file unread, and endless input', () => {
  const home = new Folder({ 'huge.csv': '' });
  truncateSync(home.path('huge.csv'), 5e9);
  assert.match(home.lab('solve huge.csv').stderr, /limit is 250 MB/);
  const endless = openSync(home.path('huge.csv'));
  assert.match(home.lab('solve', { stdio: [endless] }).stderr, /limit is 250 MB/);
  closeSync(endless);
});

test('text columns cannot blow a table up into a huge model', () => {
  const column = (name, valueAt) =>
    variableOf({ name, values: Array.from({ length: 130_000 }, (_, i) => valueAt(i)) });
  assert.match(column('town', (i) => `t${i % 101}`).refusal, /limit is 100/);
  const variables = [column('town', (i) => `t${i % 100}`), column('y', (i) => i % 997)];
  assert.throws(() => designOf(variables, {}), /limit is 12,000,000 cells/);
});

test('the playground refuses a long link, a long formula and many variables', async () => {
  assert.throws(() => readLink(`#v1=${'A'.repeat(1e7)}`), /limit is 50000/);
  const engine = await createEngine();
  const client = { engine, catalogue: engine.ask('catalogue') };
  const refusalOf = (formula) => readFunction(client, { problem: { formula }, start: [1] }).error;
  assert.match(refusalOf('x'.repeat(4001)).message, /4000 characters at most/);
  assert.match(refusalOf('x51').message, /50 variables at most/);
});

test("an embedding's link is refused if it is long, or unpacks to much", async () => {
  await assert.rejects(readEmbedLink(`#v1=${'A'.repeat(1e7)}`), /limit is 100000/);
  const packed = deflateSync(Buffer.alloc(70e6, ' '), { strategy: constants.Z_RLE });
  await assert.rejects(readEmbedLink(`#v1=${packed.toString('base64url')}`), /unpacks to more/);
});
