// Reads what a class has handed in: results files, loose or in the zip that a course system makes.
// The instructor may add the assignment's own HTML file or SCORM package, which says what was asked.

import { unzipSync, type UnzipFileInfo } from 'fflate';
import { messageOf } from '../../base/errors';
import { setupIn } from '../../course/embed/required-scripts';
import { readResults, type Results } from '../../course/grades/results';

const MOST_BYTES = 2_000_000;
const MOST_ZIPPED_BYTES = 200_000_000;
const TOO_LARGE = 'It is too large to be a results file.';
const NOT_RESULTS =
  'It is a web page, which holds no work. “Download results” gives the file to hand in.';
const PACKAGE_SETUP = 'assets/setup.js';

export type Submission = { file: string } & (
  { results: Results } | { declarations: unknown[] } | { fault: string }
);

/** A student who pastes the text into Notepad may save it as UTF-16. */
function decoded(bytes: Uint8Array): string {
  return new TextDecoder(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8').decode(
    bytes,
  );
}

function submission(file: string, size: number, bytesOf: () => Uint8Array): Submission {
  const isPage = /\.html?$/i.test(file);
  if (size > MOST_BYTES) return { file, fault: isPage ? NOT_RESULTS : TOO_LARGE };
  try {
    return { file, results: readResults(decoded(bytesOf())) };
  } catch (error) {
    return { file, fault: isPage ? NOT_RESULTS : messageOf(error) };
  }
}

function unzipped(zip: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Uint8Array[] {
  try {
    return Object.values(unzipSync(zip, { filter }));
  } catch (cause) {
    throw new Error('It is damaged, and cannot be unzipped.', { cause });
  }
}

/** One entry at a time, so that a damaged one spoils no other. */
function* submissionsOfZip(file: string, zip: Uint8Array): Generator<Submission> {
  const entries: UnzipFileInfo[] = [];
  unzipped(zip, (entry) => (entries.push(entry), false));
  const isClutter = (name: string): boolean => /\/$|(^|\/)(__MACOSX\/|\.[^./])/.test(name);
  if (entries.every(({ name }) => isClutter(name))) yield { file, fault: 'It holds no files.' };
  for (const [place, { name, originalSize }] of entries.entries()) {
    let at = 0;
    const bytesOf = (): Uint8Array => unzipped(zip, () => at++ === place)[0] as Uint8Array;
    if (!isClutter(name)) yield submission(`${file}/${name}`, originalSize, bytesOf);
  }
}

/** Only a loose file is read so: one in a class's zip is a student's, and may have been edited. */
function declarationsIn(file: string, bytes: Uint8Array, isZip: boolean): unknown[] | undefined {
  const isSetup = ({ name, originalSize }: UnzipFileInfo): boolean =>
    name === PACKAGE_SETUP && originalSize <= MOST_ZIPPED_BYTES;
  const [source] = isZip ? unzipped(bytes, isSetup) : /\.html?$/i.test(file) ? [bytes] : [];
  const setup = source && setupIn(decoded(source));
  return setup?.kind === 'exercise' ? setup.declarations : undefined;
}

/** Never throws: whatever cannot be read comes with its `fault`. */
export async function* submissionsOf(source: File): AsyncGenerator<Submission> {
  const { name: file, size } = source;
  if (size > MOST_ZIPPED_BYTES) return yield { file, fault: TOO_LARGE };
  try {
    const bytes = new Uint8Array(await source.arrayBuffer());
    const isZip = bytes[0] === 0x50 && bytes[1] === 0x4b && /\.zip$/i.test(file);
    const declarations = declarationsIn(file, bytes, isZip);
    if (declarations) yield { file, declarations };
    else if (isZip) yield* submissionsOfZip(file, bytes);
    else yield submission(file, size, () => bytes);
  } catch (error) {
    const isUnreadable = error instanceof DOMException;
    yield { file, fault: isUnreadable ? 'It is a folder, or cannot be opened.' : messageOf(error) };
  }
}
