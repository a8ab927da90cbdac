// The public types of `readTable`. This file imports nothing: the build ships it in dist/descent.d.mts.

/** How to read a table, where the file does not make it plain. Whatever is left out is detected. */
export interface TableOptions {
  /** A label that `TextDecoder` knows, such as `windows-1250`. */
  encoding?: string;
  /** One character; a space for any run of blanks; or `none` for a single column. */
  separator?: string;
  decimal?: '.' | ',';
  /** The row that holds the names, counted from 1, or false if there is none. */
  header?: number | false;
  /** Whether a first column of row labels is kept. */
  keepIndex?: boolean;
  /** Stray text in a column of numbers becomes missing, or makes the whole column text. */
  strays?: 'missing' | 'text';
  /** Whether `NA`, `null` and the like are values in a column of text, and not missing. */
  keepNA?: boolean;
  /** A workbook's sheet, by name. */
  sheet?: string;
}

/** A guess that the reader had to make, with each option that would settle it. */
export interface Ambiguity {
  why: string;
  /** The first is the one that was taken. */
  choices: { label: string; options: TableOptions }[];
}

export interface Column {
  name: string;
  /** All numbers or all text, with null for a missing cell. */
  values: (number | string | null)[];
}

export interface Table {
  columns: Column[];
  /** Each row's place in the file, from 1, as a spreadsheet numbers it. */
  rowNumbers: number[];
  /** Sentences on whatever was skipped, changed or guessed. */
  notices: string[];
  ambiguities: Ambiguity[];
}
