import { execute } from '../../web/src/elements/exercise/harness/execute.ts';
import { Collector } from '../../web/src/elements/exercise/sandbox/reports.ts';
import { bench } from './exercises.mjs';

/** Runs code in this process, with no sandbox. It is for the tests' own programs only. */
export const codeBench = {
  ...bench,
  async runCode(order) {
    const collector = new Collector(order);
    execute(bench.engine, order, (report) => collector.take(JSON.stringify(report)));
    return collector.byProgram();
  },
};
