// A state as cmi.suspend_data: v1= and then its JSON, as UTF-8 in zlib's format in base64url.

import { strFromU8, strToU8, unzlibSync, zlibSync } from 'fflate';
import { fromBase64url, toBase64url } from '../../base/text/base64';
import type { State } from '../grades/course';

/** The standard allows 4,096, but systems that keep less may lose the score with the excess. */
export const LONGEST_SUSPEND = 3800;

const packed = (state: State): string =>
  `v${state.version}=${toBase64url(zlibSync(strToU8(JSON.stringify(state)), { level: 9 }))}`;

/** What may go, in turn: first answers, drafts and answers, each from the longest, and at last whole records. */
function trimmingSteps({ exercises }: State): (() => void)[] {
  const lengthOf = (value: unknown): number => JSON.stringify(value)?.length ?? 0;
  const fields = (['firstAnswer', 'draft', 'draftTime', 'answer'] as const).flatMap((field) =>
    Object.values(exercises)
      .filter((record) => record[field] !== undefined)
      .sort((a, b) => lengthOf(b[field]) - lengthOf(a[field]))
      .map((record) => () => (record[field] = undefined)),
  );
  const records = Object.entries(exercises).sort(([, a], [, b]) => a.mark - b.mark);
  return [
    ...fields,
    ...records.map(
      ([key]) =>
        () =>
          Reflect.deleteProperty(exercises, key),
    ),
  ];
}

/** Never longer than `LONGEST_SUSPEND`. */
export function writeSuspend(state: State): { text: string; isWhole: boolean } {
  const rest = structuredClone(state);
  const spare = trimmingSteps(rest);
  for (let isWhole = true; ; isWhole = false) {
    const text = packed(rest);
    if (text.length <= LONGEST_SUSPEND) return { text, isWhole };
    spare.shift()?.();
  }
}

/** Gives what `readState` takes. Text that cannot be unpacked comes back as it is. */
export function readSuspend(text: string): unknown {
  const [, version, payload = ''] = /^v(\d+)=(.*)$/s.exec(text) ?? [];
  if (Number(version) > 1) return { version: Number(version) };
  try {
    return JSON.parse(strFromU8(unzlibSync(fromBase64url(payload))));
  } catch {
    return text;
  }
}
