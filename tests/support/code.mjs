import { execute } from '../../web/src/elements/exercise/harness/execute.ts';
import { Collector } from '../../web/src/elements/exercise/sandbox/reports.ts';
import { context } from './exercises.mjs';

/** Runs code in this process, with no sandbox. It is for the tests' own programs only. */
export const codeContext = {
  ...context,
  async runCode(request) {
    const collector = new Collector(request);
    execute(context.engine, request, (report) => collector.take(JSON.stringify(report)));
    return collector.byProgram();
  },
};
