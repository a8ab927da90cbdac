// The TypeScript types against the core that they are generated from.

import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'node:test';
import ts from 'typescript';
import { generatedTypes } from '../../web/build/types.ts';
import { engine, runs } from '../support/every-method.mjs';
import { inProject } from '../support/project.mjs';

/** What a strict compiler says of a program that imports the shipped types from './descent.mjs'. */
function errorsIn(t, program) {
  const folder = mkdtempSync(join(tmpdir(), 'descent-types-'));
  t.after(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'descent.d.mts'), readFileSync(inProject('dist/descent.d.mts')));
  writeFileSync(join(folder, 'program.mts'), program);
  const compiled = ts.createProgram([join(folder, 'program.mts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
  });
  return ts
    .getPreEmitDiagnostics(compiled)
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' '));
}

test('the generated types are up to date (./lab format rewrites them)', async () => {
  for (const [path, text] of Object.entries(await generatedTypes(engine)))
    assert.equal(readFileSync(inProject(path), 'utf8'), text, path);
});

/** Source text with the value's shape and words, but no particular numbers. */
function literalOf(value) {
  if (typeof value === 'number') return '0';
  if (Array.isArray(value)) return `[${value.slice(0, 1).map(literalOf)}]`;
  if (typeof value !== 'object') return JSON.stringify(value);
  const fields = Object.entries(value).filter(([name]) => name !== 'message');
  return `{${fields.map(([name, field]) => `${name}: ${literalOf(field)}`)}}`;
}

test('what every method takes and gives has its type, with no field over or missing', (t) => {
  const lines = runs.flatMap(({ spec, trace }) => [
    `(${literalOf(spec)}) satisfies KnownSpec;`,
    `(${literalOf(trace.result)}) satisfies Omit<Result, 'message'>;`,
    ...trace.events.map((event) => `(${literalOf(event)}) satisfies KnownEvent;`),
  ]);
  const head = "import type { KnownEvent, KnownSpec, Result } from './descent.mjs';";
  assert.ok(new Set(lines).size > 200);
  assert.deepEqual(errorsIn(t, [head, ...new Set(lines)].join('\n')), []);
});

test('a test of kind gives exact fields, and a misspelt option does not compile', (t) => {
  const program = `import { load, type KnownEvent, type KnownSpec } from './descent.mjs';
    const problem = { builtin: 'rosenbrock' } as const;
    const spec = { problem, method: { name: 'adam', size: 0.1 } } satisfies KnownSpec;
    const event = (await load()).start(spec).step();
    if (event?.kind === 'trial') event.step satisfies number;
    if (event?.kind === 'scaled-step') event.step satisfies number[];
    // @ts-expect-error
    if (event?.kind === 'scaled-step') event.step satisfies number;
    declare const known: KnownEvent;
    // @ts-expect-error
    if (known.kind === 'trial') known.radius;
    // @ts-expect-error
    ({ problem, method: { name: 'l-bfgs', memroy: 3 } }) satisfies KnownSpec;
    // @ts-expect-error
    ({ problem, method: { name: 'bfgs', step: { name: 'fixed', c1: 0.1 } } }) satisfies KnownSpec;`;
  assert.deepEqual(errorsIn(t, program), []);
});

test('a program written for the released, open types still compiles', (t) => {
  const program = `import { load } from './descent.mjs';
    import type {
      Bounds, BuiltinProblem, CrossValidation, DataMatrix, Derivatives, Evaluation, Lab, Method,
      Numbers, Path, Problem, Result, Run, RunEvent, SelectionFrequencies, Spec, Status, StepRule,
      StopRules, ValidationCurve,
    } from './descent.mjs';
    declare const name: string;
    const spec: Spec = { problem: { builtin: name }, method: { name, anything: 1, step: { name } } };
    const run: Run = (await load()).start(spec);
    const events: RunEvent[] = [];
    for (let event = run.step(); event; event = run.step()) {
      events.push(event);
      const [f, step]: (number | undefined)[] = [event.f, event.step];
      const x: number[] | undefined = event.x;
      const kind: string = event.kind;
      if (event.kind === name || event.kind === 'of-a-later-version') event[name] as number;
      if (event.kind === 'trial' && event.accepted) (event.slope as number) + event.step!;
      if (event.kind === 'bracket') event.x?.[0];
      if (event.kind === 'restart' && event.reason === 'uphill') (event.anything as string).length;
    }
    const status: Status = run.result().status;
    const path: Path | undefined = run.result().path;`;
  assert.deepEqual(errorsIn(t, program), []);
});
