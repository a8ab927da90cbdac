import { DeclarationError } from '../base/schema';
import type { Exercise } from '../elements/exercise/declaration';
import { Refusal, prepared } from '../elements/exercise/harness/program';

/** Checks a code exercise's syntax. Building somebody's folder must never run their code. */
export function checkPrograms({ kind, starter, answer, loop }: Exercise): void {
  if (kind !== 'code') return;
  if (!answer) throw new DeclarationError('answer', 'is missing');
  const programs = { starter, answer, loop: `function* loop() {${String(loop)}\n}` };
  for (const [field, code] of Object.entries(programs)) {
    try {
      prepared(String(code));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const reason = error.message.replace(/\.$/, '');
      throw new DeclarationError(field, `is not JavaScript, in its line ${error.line}: ${reason}`);
    }
  }
}
