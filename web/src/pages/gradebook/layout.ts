// Which course system wrote an export, and what its rows and columns are. docs/gradebook.md has the sources.

import { numberIn, trimmed, type Decimal } from '../../tables/cells';
import { wordsOf } from './names';

export interface GradeColumn {
  heading: string;
  /** Absent for a column that the export does not have yet. */
  position?: number;
  /** What a full grade is worth, where the export says so. */
  points?: number;
}

/** The positions of the columns that say who a student is. */
export interface IdentityColumns {
  names: number[];
  ids: number[];
}

export interface Layout {
  system: 'canvas' | 'moodle' | 'moodle-worksheet' | 'unknown';
  studentRows: number[];
  identity: IdentityColumns;
  /** Those into which the system imports grades. */
  columns: GradeColumn[];
  /** Absent where the system takes no new column. */
  newColumnAt?: number;
  /** Canvas's “Points Possible”. */
  pointsRow?: number;
  /** The mark with which grades are written. */
  decimal: Decimal;
}

/** Canvas's importer passes over every heading that contains one of these. */
export const CANVAS_TOTAL = /(Current|Final) (Score|Points|Grade)|Override (Score|Grade)/;
/** An assignment's heading ends in its id. */
export const CANVAS_ASSIGNMENT_ID = /\s\(\d+\)$/;

const NAME = /^(student|(first|last|full|given|family|sur)? ?name)$/i;
const ID =
  /^(id|id number|student id|sis (user|login) id|integration id|username|email( address)?)$/i;
const MOODLE_PROFILE = /^(institution|department|suspended|groups?)$/i;
/** A grade's heading ends in its kind, such as “(Real)”. */
const MOODLE_KIND = /\(.+\)$/;
const MOODLE_NOT_POINTS = /\((Percentage|Letter|Feedback)\)$|^[^:]* total( \(Real\))?$/i;
const MOODLE_EXPORT_TIME = 'Last downloaded from this course';

/** A grade with either decimal mark, or NaN. */
export function gradeIn(cell: string, decimal: Decimal): number {
  const value = numberIn(trimmed(cell), decimal);
  return Number.isNaN(value) ? numberIn(trimmed(cell), decimal === '.' ? ',' : '.') : value;
}

/** Scaling to 0 points would give everybody 0, so such a column counts as stating none. */
function pointsIn(cell: string, decimal: Decimal): number | undefined {
  const points = gradeIn(cell, decimal);
  return points > 0 ? points : undefined;
}

function positionsOf<Item>(items: Item[], test: (item: Item, at: number) => boolean): number[] {
  return items.flatMap((item, at) => (test(item, at) ? at : []));
}

function identityIn(headings: string[]): IdentityColumns {
  return {
    names: positionsOf(headings, (heading) => NAME.test(heading)),
    ids: positionsOf(headings, (heading) => ID.test(heading)),
  };
}

const isPointsRow = ([first]: string[]): boolean => first === 'Points Possible';

function canvasLayout(rows: string[][], headings: string[]): Layout {
  const pointsRow = rows.findIndex(isPointsRow);
  const points = rows[pointsRow];
  if (!points)
    throw new Error(
      'Its “Points Possible” row is missing or changed. Export the gradebook from Canvas again.',
    );
  const decimal = points.some((cell) => /\d,\d\d?$/.test(cell)) ? ',' : '.';
  // The instructor's own columns of notes follow the section, and may have any heading.
  const section = headings.indexOf('Section');
  const identity = identityIn(headings.slice(0, section));
  const isAssignment = (heading: string, at: number): boolean =>
    at > section &&
    !CANVAS_TOTAL.test(heading) &&
    (points[at] ? gradeIn(points[at], decimal) >= 0 : CANVAS_ASSIGNMENT_ID.test(heading));
  const isStudent = (row: string[], at: number): boolean => {
    const name = identity.names.map((position) => row[position]).join(' ');
    const isTestStudent =
      wordsOf(name).sort().join() === 'student,test' && !row[headings.indexOf('SIS User ID')];
    return at > 0 && at !== pointsRow && row.slice(0, section).some(Boolean) && !isTestStudent;
  };
  const assignments = positionsOf(headings, isAssignment);
  const firstTotal = headings.findIndex(
    (heading, at) => at > (assignments.at(-1) ?? section) && CANVAS_TOTAL.test(heading),
  );
  return {
    system: 'canvas',
    studentRows: positionsOf(rows, isStudent),
    identity,
    columns: assignments.map((position) => ({
      heading: headings[position] ?? '',
      position,
      points: pointsIn(points[position] ?? '', decimal),
    })),
    newColumnAt: firstTotal < 0 ? headings.length : firstTotal,
    pointsRow,
    decimal,
  };
}

function worksheetLayout(rows: string[][], headings: string[]): Layout {
  const maximum = rows[1]?.[headings.findIndex((heading) => /^maximum grade$/i.test(heading))];
  if (headings.includes('Scale'))
    throw new Error('Its assignment is graded on a scale. In Moodle, set its grade type to Point.');
  return {
    system: 'moodle-worksheet',
    studentRows: positionsOf(rows, (_, at) => at > 0),
    identity: identityIn(headings),
    columns: [
      {
        heading: 'Grade',
        position: headings.indexOf('Grade'),
        points: pointsIn(maximum ?? '', '.'),
      },
    ],
    decimal: '.',
  };
}

/** Moodle translates its headings, so the cells have a say too. */
function plainLayout(rows: string[][], headings: string[]): Layout {
  const holdsOnly = (pattern: RegExp, position: number): boolean => {
    const cells = rows
      .slice(1)
      .flatMap((row) => (/^-?$/.test(row[position] ?? '') ? [] : row[position]));
    return cells.length > 0 && cells.every((cell = '') => pattern.test(cell));
  };
  const hasKinds = headings.some((heading) => MOODLE_KIND.test(heading));
  const exportTime = headings.findLastIndex(
    (heading, at) =>
      heading === MOODLE_EXPORT_TIME ||
      (hasKinds && at === headings.length - 1 && holdsOnly(/^\d{10}$/, at)),
  );
  const isMoodle = exportTime >= 0 || headings.some((heading) => heading.endsWith('(Real)'));
  const takesGrades = (heading: string, at: number): boolean =>
    at !== exportTime &&
    heading !== '' &&
    !MOODLE_PROFILE.test(heading) &&
    !MOODLE_NOT_POINTS.test(heading) &&
    !holdsOnly(/%$/, at) &&
    (!isMoodle || !hasKinds || MOODLE_KIND.test(heading));
  return {
    system: isMoodle ? 'moodle' : 'unknown',
    studentRows: positionsOf(rows, (_, at) => at > 0),
    identity: {
      names: identityIn(headings).names,
      ids: positionsOf(headings, (heading, at) => ID.test(heading) || holdsOnly(/^\S+@\S+$/, at)),
    },
    columns: positionsOf(headings, takesGrades).map((position) => ({
      heading: headings[position] ?? '',
      position,
    })),
    newColumnAt: exportTime === headings.length - 1 ? exportTime : headings.length,
    // Moodle exports a point in every language, and reads nothing else in a new column.
    decimal: '.',
  };
}

/** Throws an `Error` that tells the instructor what is wrong with the export. */
export function layoutOf(cells: string[][]): Layout {
  const rows = cells.map((row) => row.map(trimmed));
  const [headings = []] = rows;
  const has = (...wanted: string[]): boolean => wanted.every((each) => headings.includes(each));
  const read =
    has('ID', 'Section') && (has('Student') || has('LastName', 'FirstName'))
      ? canvasLayout
      : has('Identifier', 'Grade', 'Grade can be changed')
        ? worksheetLayout
        : plainLayout;
  // Read as a plain table, it would have its grades scaled to the wrong points.
  if (read !== canvasLayout && rows.some(isPointsRow))
    throw new Error('It is from Canvas, but its headings have been changed. Export it again.');
  if (2 * headings.filter(Boolean).length <= headings.length)
    throw new Error('Its first row must hold the headings, but most of that row is empty.');
  const layout = read(rows, headings);
  if (layout.studentRows.length === 0) throw new Error('It lists no students.');
  return layout;
}
