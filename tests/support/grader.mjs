import Papa from 'papaparse';
import { Grader, submissionsOf } from '../../build/web/teaching.mjs';

export const rowsOfCsv = (text) =>
  Papa.parse(text, { header: true, skipEmptyLines: true, delimiter: ',' }).data;

/** What the Teaching page makes of files given as `{name: content}`, once it has run their code. */
export async function graderOf(listed, context, files) {
  const grader = new Grader(listed, async () => context);
  for (const [name, content] of Object.entries(files)) {
    const blob = new Blob([content.format ? JSON.stringify(content) : content]);
    for await (const submission of submissionsOf(Object.assign(blob, { name })))
      await grader.add(submission);
  }
  while (grader.waiting.length > 0) await grader.runNext();
  return grader;
}

/** A version 1 results file. */
export const resultsFile = (exercises, fields) => ({
  format: 'descent-lab-results',
  version: 1,
  title: 'Homework',
  name: 'A student',
  studentId: '',
  saved: '',
  exercises: exercises.map((answer) => ({ hints: 0, sawSolution: false, ...answer })),
  ...fields,
});

/** The score and the note that one answer gets. */
export async function regraded(listed, context, answer) {
  const { files } = await graderOf(listed, context, { 'a.json': resultsFile([answer]) });
  const [{ score, note }] = files[0].grades.values();
  return { score, note };
}
