import * as v from 'valibot';
import { defineKind, notYet, type Verdict } from '../question/kind';
import { LIMITS } from '../sandbox/protocol';
import { runInSandbox } from '../sandbox/sandbox';
import { CodeChecker, type TestReport } from './checker';
import styles from './code.css';
import { EditorPanel } from './editor-panel';
import { verdictOn } from './feedback';
import { fields, taskOf } from './task';

/** An answer is the text of a program. It runs when it is graded, and at no other time. */
export const code = defineKind({
  fields,
  answer: v.string(),
  // Running code is how one finds out what it does.
  penalty: 0,
  asynchronous: true,
  styles,

  pose(given, scope) {
    const task = taskOf(given, scope);
    const checker = new CodeChecker(task, scope.context.runCode ?? runInSandbox);
    const idle = task.cases.findIndex(({ points }) => points.length === 0);
    let latest: TestReport | undefined;
    let editorPanel: EditorPanel | undefined;

    async function grade(program: string): Promise<Verdict> {
      if (program.length > LIMITS.code)
        return notYet(`The code has ${program.length} characters. The limit is ${LIMITS.code}.`);
      latest = await checker.check(program);
      return verdictOn(task, latest);
    }

    return {
      blank: given.starter,
      right: task.answer,
      wrong: task.mistakes[0]?.code ?? given.starter,
      rejection: idle < 0 ? undefined : { path: `cases.${idle}.spec`, complaint: 'takes no step' },
      rule: "Check runs your code on every case. Each step must match the core's to about 7 digits.",
      shownAnswer: `\n\n~~~\n${task.answer}\n~~~`,
      grade,
      render: (form) => (editorPanel ??= new EditorPanel(task, given.starter)).render(form, latest),
    };
  },
});
