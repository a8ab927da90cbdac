import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import test from 'node:test';
import { curveOf } from '../../web/src/tables/curve.ts';
import { readCurveFormula } from '../../web/src/tables/curve-formula.ts';
import { readTable } from '../../web/src/tables/read-table.ts';
import { variableOf } from '../../web/src/tables/variables.ts';
import { ENZYME, assertFit } from '../support/curves.mjs';
import { engine } from '../support/figures.mjs';
import { Folder } from '../support/outside.mjs';
import { inProject } from '../support/project.mjs';

const { exp, log, sin, PI } = Math;

/** The parameters are 2, 3, 4 and so on, and the columns in use 0.5, 0.25, 0.125 and so on. */
function valueOf({ formula, parameters, words }) {
  const data = Object.fromEntries([...words.values()].map((word, j) => [word, [0.5 ** (j + 1)]]));
  const problem = { model: 'curve', formula, parameters, data, y: [0] };
  return engine.ask('predict', { problem, x: parameters.map((_, j) => j + 2) })[0];
}

const FLOW = ['Flow rate (L/s)', 'Time [s]'];

for (const [text, columns, parameters, value] of [
  ['a*exp(-k*t)', ['t', 'y'], 'a k', 2 * exp(-1.5)],
  ['a * np.exp(-k * t) + 1e-3  # decay', ['t', 'e'], 'a k', 2 * exp(-1.5) + 1e-3],
  [String.raw`\frac{V_{max} t}{\tau + t} \times \sin(\pi t)`, ['t', 'times'], 'V_max tau', 1 / 3.5],
  ['a*Flow rate (L/s) + Time [s]', FLOW, 'a', 1.25],
  ['a*Flow rate + Time', FLOW, 'a', 1.25],
  ['a*Flow_rate + `Time [s]`', FLOW, 'a', 1.25],
  [`a*"Flow rate (L/s)" + 'Time [s]'`, FLOW, 'a', 1.25],
  ['Vmax*S/(Km + S)', ['[S] (µM)', 'm'], 'Vmax Km', 1 / 3.5],
  ['α*время + β*温度', ['время, с', '温度'], 'α β', 1.75],
  ['a*זמן + b*ความดัน', ['זמן', 'ความดัน'], 'a b', 1.75],
  ['a*`2020` + b*1/T', ['2020', '1/T'], 'a b', 1.75],
  ['a*x_1 + b*x1', ['x_1', 'x1'], 'a b', 1.75],
  ['k_1*t + k1 + k₁*t²', ['t'], 'k_1', 3.5],
  ['a*e^(-t/b)', ['t'], 'a b', 2 * exp(-0.5 / 3)],
  ['d + e*t', ['t'], 'd e', 3.5],
  ['E*strain', ['strain'], 'E', 1],
  ['a*sin(2πt + p)', ['t'], 'a p', 2 * sin(PI + 3)],
  ['min + (max - min)*sec', ['sec'], 'min max', 2.5],
  ['a*exp(exp)', ['exp'], 'a', 2 * exp(0.5)],
  ['max(a, t) + ln t', ['t'], 'a', 2 + log(0.5)],
  ['y = mx + c', ['x'], 'm c', 4],
  ['f(t) = b1(1 - t)', ['t'], 'b1', 1],
  ['dose/(dose0 + dose)', ['dose'], 'dose0', 0.2],
  ['cost*t + tau', ['t', 'a', 'u'], 'cost tau', 4],
]) {
  test(`${text} is read with the columns ${columns.join('; ')}`, () => {
    const read = readCurveFormula(engine, text, columns);
    assert.equal(read.parameters.join(' '), parameters);
    assert.ok(Math.abs(valueOf(read) - value) < 1e-14, `${valueOf(read)} is not ${value}`);
  });
}

test('a declared name is a parameter, and a doubtful reading is told', () => {
  const read = readCurveFormula(engine, 'a + pi*t + T', ['t', 'T'], ['T', 'pi']);
  assert.deepEqual([read.parameters, valueOf(read)], [['T', 'pi', 'a'], 7.5]);
  assert.match(readCurveFormula(engine, 'a*x^2 + bx', ['x']).notices[0], /“bx” is one parameter/);
  assert.match(readCurveFormula(engine, 'a*x + ph', ['x', 'pH']).notices[0], /not the column “pH”/);
});

const TABLE = `Run 4
time,Temp (C),Temp (K),site,signal,sd
0,20,293,a,5.1,0.1
1,21,294,b,,0.1

2,,295,a,2.2,0
3,23,296,b,1.4,0.2
`;
const { columns, rowNumbers } = await readTable(TABLE);
const curve = (formula, choices) =>
  curveOf(engine, { variables: columns.map(variableOf), rowNumbers }, { formula, ...choices });

test('a row is dropped only for a cell in use, and keeps its number in the file', () => {
  const { problem, response } = curve('a*time');
  assert.deepEqual([response, [...problem.rowNumbers]], ['signal', [3, 6, 7]]);
  assert.deepEqual([...curve('a*Temp (C)').problem.y], [5.1, 1.4]);
  assert.deepEqual([...curve('Temp (K) = a*time').problem.y], [293, 294, 295, 296]);
});

test('a comma before an exponent is a decimal one', async () => {
  const { columns } = await readTable('t;y\n1;1,264e-08\n2;2,5E-08\n');
  assert.deepEqual(columns[1].values, [1.264e-8, 2.5e-8]);
});

test('a mistake in a curve is named', () => {
  for (const [formula, message, choices] of [
    ['a*exp(-k*tmie)', /no column “tmie”\. Did you mean “time”/],
    ['a*time + b*Time^2', /Did you mean “time”/],
    ['singal = a*time', /Did you mean “signal”/],
    ['a*`Tmp (C)`', /no column “Tmp \(C\)”/],
    ['a*Temp', /any of the columns “Temp \(C\)”, “Temp \(K\)”/],
    ['a*exp(-k*x)', /uses no column.*“time”/],
    ['2*time', /no parameter/],
    ['a*epx(time)', /“epx” is not a known function/],
    ['e^time + e', /“e” stands both/],
    ['a*site', /“site” holds text/],
    ['log(signal) = a*time', /Only the response's name/],
    ['signal = a*signal', /cannot also predict/],
    ['signal = a*time', /is for “signal”, but the response is “sd”/, { response: 'sd' }],
    ['a*time', /no column “sigma”/, { sigma: 'sigma' }],
    ['a*time', /“sd” has 0 in row 6/, { sigma: 'sd' }],
    ['a*time', /no parameter “b”/, { parameters: ['b'] }],
    ['signal = a*Temp (C) + ?', /at character 23/],
    [' ', /Type a model/],
  ]) {
    assert.throws(() => curve(formula, choices), message, formula);
  }
});

const enzyme = readFileSync(inProject('tests/problems/enzyme.csv'), 'utf8');

test("the command's fit is SciPy's, and names rows as the file does", () => {
  const home = new Folder({ 'enzyme.csv': enzyme });
  const solve = (options) => home.lab(`solve enzyme.csv ${options}`);
  const formula = `--formula ${ENZYME.formula.replaceAll(' ', '')} --start Vmax=1e-7`;
  const fit = (options) => JSON.parse(solve(`${formula} ${options}`).stdout);

  const plain = fit('--model curve');
  assertFit(plain, ENZYME.plain);
  assert.deepEqual(
    [plain.parameters, plain.columns, plain.response, plain.rows],
    [['Vmax', 'Km', 'Ki'], ['Substrate conc. (mM)', 'Ингибитор'], 'Rate (M/s)', 22],
  );
  assertFit(fit('--sigma SD'), ENZYME.weighted);
  const held = solve(`${formula} --sigma SD --upper Ki=5`);
  const { x, standardErrors } = JSON.parse(held.stdout);
  assert.deepEqual([x.pop(), standardErrors.pop()], [5, null]);
  assertFit({ x, standardErrors }, ENZYME.withKiAt5);
  assert.match(held.stderr, /on a bound.*“Ki”/);

  const { message } = JSON.parse(solve('--formula a*log(Substrate_conc)').stdout);
  assert.match(message, /row 12, where Substrate_conc = 0/);
  for (const [options, fault, status] of [
    ['--model curve', /Give the curve with --formula/, 2],
    ['--formula a*SD --start 1,2', /must name each value/, 2],
    ['--formula a*SD --lambda 1', /--lambda does not apply to the curve model/, 2],
    ['--model ridge --lambda 1 --sigma SD', /--sigma does not apply to the ridge model/, 2],
    ['--formula a*SD --lower a=2 --upper a=1', /lower bound of a is above/, 2],
    ['--formula a*SD --lower b=2', /bound on b, but the parameters are a/, 1],
  ]) {
    const failure = solve(options);
    assert.match(failure.stderr, fault);
    assert.deepEqual([failure.status, failure.stdout], [status, '']);
  }
});

test("a figure fits a curve to a course's table", () => {
  const [documented] = /(?<=```yaml\n)id: peak[^`]*/.exec(
    readFileSync(inProject('docs/authoring.md'), 'utf8'),
  );
  const home = new Folder({
    'course/site.yaml': 'version: 1\ntitle: Small\ntools: []\n',
    'course/data/enzyme.csv': enzyme,
    'course/notes.md': `---\ntitle: Notes\nsummary: Short.\n---
\`\`\`figure
id: fit
data: {set: enzyme, sigma: SD}
spec:
  problem:
    model: curve
    formula: ${ENZYME.formula}
  start: [1.0e-7, 1, 1]
  method: {name: levenberg-marquardt}
views: [curve-fit, residuals]
caption: Km is {{ fit.x.1 | 4 }} ± {{ fit.standardErrors.1 | 3 }}.
\`\`\`

\`\`\`figure
${documented}\`\`\`
`,
  });
  const { status, stderr } = home.lab('build course');
  assert.equal(status, 0, stderr);
  const page = home.read('course/site/notes.html');
  const { x, standardErrors } = ENZYME.weighted;
  assert.ok(page.includes(`Km is ${x[1].toPrecision(4)} ± ${standardErrors[1].toPrecision(3)}.`));
  // NIST certifies 451.5412 and 0.04680.
  assert.ok(page.includes('The centre is 451.54 ± 0.047.'));

  const line = home.edit('course/notes.md', 'Ингибитор', 'Ингибитр');
  assert.match(home.lab('build course').stderr, new RegExp(`notes.md:${line}: .*Did you mean`));
});
