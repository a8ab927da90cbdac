import { counted } from '../../base/text/numbers';
import { quoted } from '../../tables/report';
import { LEFT_OUT } from './pairing';
import type { Grading, Plan } from './transfer';

/** What a download holds, and what it lacks. */
export function summaryOf(plan: Plan, { column, graded, conflicts }: Grading): string {
  const leftOut =
    plan.doubtful.filter(({ choice }) => choice === LEFT_OUT).length +
    plan.duplicates.flatMap(({ choice, files }) => (choice === LEFT_OUT ? files : [])).length;
  const lacking: [count: number, noun: string, why: string][] = [
    [plan.unsettled, 'file', 'not settled yet'],
    [leftOut, 'file', 'that you left out'],
    [plan.ungraded.length, 'total', 'not graded yet'],
    [conflicts.filter(({ isReplaced }) => !isReplaced).length, 'student', 'whose old grade stays'],
    [plan.withoutFile.length, 'student', 'with no file'],
  ];
  const reasons = lacking.flatMap(([count, noun, why]) =>
    count > 0 ? `${counted(count, noun)} ${why}` : [],
  );
  const earlier = [...new Set(plan.earlier.map((each) => quoted(each.column.heading)))];
  return [
    `${counted(graded.length, 'grade')} in ${quoted(column.heading)}, on a scale of ${column.points}.`,
    ...(reasons.length > 0 ? [`Not written: ${reasons.join(', ')}.`] : []),
    ...(earlier.length > 0
      ? [`The file also keeps what you downloaded in ${earlier.join(', ')}.`]
      : []),
  ].join(' ');
}
