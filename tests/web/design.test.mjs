import assert from 'node:assert/strict';
import { test } from 'node:test';
import { designOf } from '../../web/src/tables/design.ts';
import { variableOf } from '../../web/src/tables/variables.ts';

const tableOf = (columns) =>
  Object.entries(columns).map(([name, values]) => variableOf({ name, values }));

const people = tableOf({
  name: ['Ann', 'Bo', 'Cy', 'Di', 'Ed', 'Flo'],
  PatientId: [7, 3, 9, 4, 12, 5],
  age: [30, null, 0, 41, 52, 63],
  town: ['York', 'Ayr', 'Bath', 'Hull', 'York', 'Bath'],
  note: [null, null, null, null, 1, 2],
  ill: ['yes', 'no', 'no', 'yes', null, 'maybe'],
});

test('text becomes indicators and labels, and rows with missing cells are dropped and counted', () => {
  const design = designOf(people);
  // Ayr occurs only in a dropped row, so Bath is the baseline.
  assert.deepEqual(design.names, ['age', 'town: Hull', 'town: York']);
  assert.deepEqual([...design.X.values], [30, 0, 41, 63, 0, 0, 1, 0, 1, 0, 0, 0]);
  assert.deepEqual([...design.y], [1, 0, 1, 0]);
  assert.equal(design.positive, 'yes');
  assert.equal(design.dropped, 2);
  assert.match(design.notices[0], /Dropped 2 of 6 rows .* “ill”, “age”/);
  assert.match(design.leftOut.join('\n'), /“name”.*identifier.*\n.*“PatientId”.*\n.*missing in 4/);
});

test('only the columns in use cost rows, and a doubted column can be asked for', () => {
  const design = designOf(people, { columns: ['PatientId'], positive: 'maybe' });
  assert.deepEqual([...design.X.values], [7, 3, 9, 4, 5]);
  assert.deepEqual([...design.y], [0, 0, 0, 0, 1]);
});

test('numbers are labels only for a classifier, in numerical order', () => {
  const table = tableOf({ target: [2, 10, 2], x: [1, 2, 3] });
  assert.deepEqual([...designOf(table).y], [2, 10, 2]);
  assert.deepEqual([...designOf(table, { classify: true }).y], [0, 1, 0]);
});

test('a choice that cannot work is refused with its cause', () => {
  const refuses = (choices, message, table = people) =>
    assert.throws(() => designOf(table, choices), message);
  refuses({ response: 'Age' }, /no column “Age”. Its columns are “name”/);
  refuses({ columns: ['name'] }, /“name” looks like an identifier/);
  refuses({ columns: ['ill'] }, /is the response/);
  refuses({ columns: [] }, /at least one column/);
  refuses({ positive: 'Yes' }, /no class “Yes”/);
  refuses({ columns: ['note'] }, /at least 2 complete rows.*“note”/);
  refuses({ response: 'town', positive: 'Ayr' }, /No complete row has “Ayr”/);
  const counts = Array.from({ length: 30 }, (_, i) => i);
  refuses({ classify: true }, /too many different numbers/, tableOf({ x: counts, y: counts }));
});

test('dates are left out unless they are asked for', () => {
  const days = ['1.2.2024', '2.2.2024', '3.2.2024'];
  assert.match(variableOf({ name: 'day', values: [...days, ...days] }).doubt, /dates/);
});
