// One gradebook export and the instructor's choices, as one assignment after another goes into it.

import { parseNumber } from '../../base/text/numbers';
import { trimmed } from '../../tables/cells';
import type { ClassGrades } from './class-grades';
import {
  columnKey,
  filledCell,
  filledRows,
  gradeText,
  headingFault,
  suggestedColumn,
  type FilledColumn,
} from './columns';
import { gradeIn, layoutOf, type GradeColumn, type IdentityColumns, type Layout } from './layout';
import { Pairing, keyed, type Pair, type Pairs } from './pairing';
import { Roster } from './roster';
import type { Sheet } from '../../tables/gradebook-sheet';

export const NEW_COLUMN = 'new';
/** The maximum grade that Moodle gives an item unless it is told otherwise. */
const USUAL_MAXIMUM = 100;
const [FEWEST_POINTS, MOST_POINTS] = [0.01, 100_000];

/** What the instructor has chosen for one assignment. */
export class Choices {
  /** A column's key, `NEW_COLUMN`, or '' for none. Until it is set, the title suggests one. */
  column?: string;
  newHeading?: string;
  /** As typed, by the key of a column that states no points, or by `NEW_COLUMN`. */
  readonly points = new Map<string, string>();
  readonly pairing = new Pairing();
  /** The keys of the conflicts in which the new grade is to replace the old. */
  readonly replaced = new Set<string>();
}

/** A cell that holds something other than the student's new grade. */
export interface Conflict extends Pair {
  /** Names the cell and both grades, so that consent lapses when either changes. */
  key: string;
  old: string;
  grade: string;
  isReplaced: boolean;
}

export interface Grading extends FilledColumn {
  /** The students whose cell will hold their grade. */
  graded: (Pair & { grade: string })[];
  conflicts: Conflict[];
  /** The highest grade that the column has already, if that is above its points. */
  exceeding?: string;
}

/** What a download would hold now, and what is still to be chosen. */
export interface Plan extends Pairs {
  choices: Choices;
  columns: GradeColumn[];
  /** The key of the column in force, `NEW_COLUMN` or ''. */
  columnChoice: string;
  /** As typed, like `askedPoints`. */
  newHeading: string;
  /** Present where the export does not state the column's points. */
  askedPoints?: string;
  fault?: string;
  ungraded: Pair[];
  /** Absent while there is no column, or a `fault`. */
  grading?: Grading;
  /** What was downloaded for other assignments. Without it, a second import would erase the first. */
  earlier: FilledColumn[];
}

function pointsFault(typed: string): string | undefined {
  if (/,\d{3}\s*$/.test(typed)) return 'Type the maximum grade with no comma between thousands.';
  const points = parseNumber(typed);
  return points >= FEWEST_POINTS && points <= MOST_POINTS
    ? undefined
    : `The maximum grade must be a number from ${FEWEST_POINTS} to ${MOST_POINTS}.`;
}

export class Transfer {
  readonly layout: Layout;
  identity!: IdentityColumns;
  roster!: Roster;
  private readonly assignments: { title: string; files: Set<string>; choices: Choices }[] = [];
  private readonly downloaded = new Map<Choices, FilledColumn>();

  constructor(readonly sheet: Sheet) {
    this.layout = layoutOf(sheet.rows);
    this.identifyBy(this.layout.identity);
  }

  get headings(): string[] {
    return this.sheet.rows[0] ?? [];
  }

  identifyBy(identity: IdentityColumns): void {
    this.identity = identity;
    this.roster = new Roster(this.sheet.rows, this.layout.studentRows, identity);
  }

  /** Two assignments may share a title, but never a file. */
  private choicesFor(title: string, keys: string[]): Choices {
    const known = this.assignments.find(
      (each) => each.title === title && keys.some((key) => each.files.has(key)),
    );
    const assignment = known ?? { title, files: new Set<string>(), choices: new Choices() };
    if (!known && keys.length > 0) this.assignments.push(assignment);
    for (const key of keys) assignment.files.add(key);
    return assignment.choices;
  }

  /** A column that another assignment has filled keeps the points that it had then. */
  private columnsAfter(earlier: FilledColumn[]): GradeColumn[] {
    const { names, ids } = this.identity;
    const all = [...this.layout.columns, ...earlier.map(({ column }) => column)];
    return [...new Map(all.map((column) => [columnKey(column), column])).values()].filter(
      ({ position }) => ![...names, ...ids].some((each) => each === position),
    );
  }

  plan({ title, points, students }: ClassGrades): Plan {
    const { layout } = this;
    const files = keyed(students);
    const choices = this.choicesFor(
      title,
      files.map(({ key }) => key),
    );
    const earlier = [...this.downloaded].flatMap(([owner, filled]) =>
      owner === choices ? [] : filled,
    );
    const columns = this.columnsAfter(earlier);
    const pairs = choices.pairing.pair(this.roster, files);

    const isNew = choices.column === NEW_COLUMN;
    const newHeading = choices.newHeading ?? title;
    const heading = trimmed(newHeading).replace(/\s+/g, ' ');
    const existing =
      choices.column === undefined
        ? suggestedColumn(columns, title, layout)
        : columns.find((column) => columnKey(column) === choices.column);
    const column: GradeColumn | undefined = isNew ? { heading } : existing;
    const columnChoice = isNew ? NEW_COLUMN : column ? columnKey(column) : '';

    const usualPoints = layout.system === 'canvas' ? points : USUAL_MAXIMUM;
    const askedPoints =
      column && column.points === undefined
        ? (choices.points.get(columnChoice) ?? String(usualPoints))
        : undefined;
    const taken = [...this.headings, ...columns.map((each) => each.heading)];
    const fault =
      (isNew ? headingFault(heading, taken, layout) : undefined) ??
      (askedPoints === undefined ? undefined : pointsFault(askedPoints));
    const columnPoints = column?.points ?? Number(parseNumber(askedPoints ?? '').toFixed(2));

    return {
      ...pairs,
      choices,
      columns,
      columnChoice,
      newHeading,
      askedPoints,
      fault,
      ungraded: pairs.pairs.filter(({ file }) => file.total === undefined),
      grading:
        column && !fault
          ? this.grade({ ...column, points: columnPoints }, pairs.pairs, choices, earlier)
          : undefined,
      earlier,
    };
  }

  private grade(
    column: FilledColumn['column'],
    pairs: Pair[],
    { replaced }: Choices,
    earlier: FilledColumn[],
  ): Grading {
    const cellAt = (row: number): string =>
      trimmed(
        filledCell(earlier, column, row) ?? this.sheet.rows[row]?.[column.position ?? -1] ?? '',
      );
    const valueOf = (cell: string): number => gradeIn(cell, this.layout.decimal);
    const grading: Grading = { column, cells: new Map(), graded: [], conflicts: [] };
    for (const pair of pairs) {
      const {
        student: { row },
        file: { total },
      } = pair;
      if (total === undefined) continue;
      const [old, grade] = [cellAt(row), gradeText(total * column.points, this.layout)];
      const isSame = valueOf(old) === valueOf(grade);
      if (!isSame && old !== '' && old !== '-') {
        const key = JSON.stringify([columnKey(column), row, old, grade]);
        grading.conflicts.push({ ...pair, key, old, grade, isReplaced: replaced.has(key) });
        if (!replaced.has(key)) continue;
      }
      grading.cells.set(row, isSame ? old : grade);
      grading.graded.push({ ...pair, grade });
    }
    grading.exceeding = this.layout.studentRows
      .map(cellAt)
      .filter((cell) => valueOf(cell) > column.points)
      .sort((a, b) => valueOf(b) - valueOf(a))[0];
    return grading;
  }

  /** The export with the plan's column filled in. Later downloads for other assignments keep it. */
  download({ choices, earlier }: Plan, grading: Grading): Sheet {
    this.downloaded.delete(choices);
    this.downloaded.set(choices, grading);
    return { ...this.sheet, rows: filledRows(this.sheet.rows, this.layout, [...earlier, grading]) };
  }
}
