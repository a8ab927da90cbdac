// Choosing an export's column, and writing grades into it.

import { trimmed } from '../../tables/cells';
import { quoted } from '../../tables/report';
import { CANVAS_ASSIGNMENT_ID, CANVAS_TOTAL, type GradeColumn, type Layout } from './layout';
import { wordsOf } from './names';

/** The cells that one assignment puts into one column, by their rows. */
export interface FilledColumn {
  column: GradeColumn & { points: number };
  cells: Map<number, string>;
}

/** Two of an export's columns may have the same heading. */
export const columnKey = ({ position, heading }: GradeColumn): string =>
  position === undefined ? `added ${heading}` : String(position);

/** Canvas writes “Title (id)”, and Moodle “Activity: Title (Real)”. */
function hasTitle({ heading }: GradeColumn, title: string, { system }: Layout): boolean {
  const bare = heading.replace(system === 'canvas' ? CANVAS_ASSIGNMENT_ID : /\s\([^()]*\)$/, '');
  const titles = [heading, bare, ...(system === 'moodle' ? [bare.replace(/^[^:]*:/, '')] : [])];
  const wanted = wordsOf(title).join(' ');
  return wanted !== '' && titles.some((each) => wordsOf(each).join(' ') === wanted);
}

/** The column with an assignment's title, if there is just one. */
export function suggestedColumn(
  columns: GradeColumn[],
  title: string,
  layout: Layout,
): GradeColumn | undefined {
  const titled = columns.filter((column) => hasTitle(column, title, layout));
  return titled.length === 1 ? titled[0] : undefined;
}

/** Why a new column cannot have this heading beside those that are `taken`, if it cannot. */
export function headingFault(heading: string, taken: string[], layout: Layout): string | undefined {
  const isCanvas = layout.system === 'canvas';
  if (heading === '') return 'Give the new column a name.';
  // The heading starts as the title in the students' files, and an apostrophe would be imported.
  if (/^[=+\-@]/.test(heading))
    return `A spreadsheet would run a name that begins with ${heading[0]} as a formula. Choose another.`;
  // Canvas would put the grades into the assignment of that title, and change its points.
  const titles = isCanvas ? taken.map((each) => each.replace(CANVAS_ASSIGNMENT_ID, '')) : taken;
  if (titles.some((each) => trimmed(each) === heading))
    return `The gradebook has a column ${quoted(heading)} already. Choose it, or another name.`;
  if (isCanvas && CANVAS_ASSIGNMENT_ID.test(heading))
    return 'Canvas would read the number in brackets as an assignment’s id. Choose another name.';
  const [total] = CANVAS_TOTAL.exec(heading) ?? [];
  if (isCanvas && total)
    return `Canvas ignores a column with ${quoted(total)} in its name. Choose another.`;
  return undefined;
}

/** Two decimals, as both systems show. */
export function gradeText(points: number, { decimal }: Layout): string {
  const hundredths = Math.round(Number((100 * points).toPrecision(12)));
  return (hundredths / 100).toFixed(2).replace('.', decimal);
}

/** A copy of the rows with the columns filled in. Where two fill one cell, the later wins. */
export function filledRows(rows: string[][], layout: Layout, filled: FilledColumn[]): string[][] {
  const added = new Map(
    filled.flatMap(({ column }) =>
      column.position === undefined ? [[columnKey(column), column]] : [],
    ),
  );
  const noGrade = layout.system === 'moodle' ? '-' : '';
  return rows.map((cells, row) => {
    const addedCells = [...added.values()].map((column) => {
      if (row === 0) return column.heading;
      if (row === layout.pointsRow) return gradeText(column.points, layout);
      return filledCell(filled, column, row) ?? noGrade;
    });
    const own = cells.map(
      (cell, position) => filledCell(filled, { heading: '', position }, row) ?? cell,
    );
    own.splice(layout.newColumnAt ?? own.length, 0, ...addedCells);
    return own;
  });
}

export function filledCell(
  filled: FilledColumn[],
  column: GradeColumn,
  row: number,
): string | undefined {
  return filled
    .findLast((each) => each.cells.has(row) && columnKey(each.column) === columnKey(column))
    ?.cells.get(row);
}
