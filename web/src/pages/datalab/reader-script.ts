// The exports of assets/table-reader.js. Like the engine's, its source text starts a worker.

import { messageOf } from '../../base/errors';
import { readWithProgress } from '../../tables/read-table';
import type { Ambiguity, TableOptions } from '../../tables/types';
import { variableOf, type Variable } from '../../tables/variables';

// For the Teaching page, which needs the same decoders.
export { readSheet, writeSheet } from '../../tables/gradebook-sheet';

export interface ReadRequest {
  bytes: ArrayBuffer;
  options: TableOptions;
}

export interface ReadTable {
  variables: Variable[];
  rowNumbers: number[];
  notices: string[];
  ambiguities: Ambiguity[];
}

export type ReadReply = { share: number } | { table: ReadTable } | { error: string };

export async function read(
  { bytes, options }: ReadRequest,
  reply: (message: ReadReply) => void,
): Promise<void> {
  let percent = 0;
  const onProgress = (share: number): void => {
    if (100 * share < percent + 1) return;
    percent = 100 * share;
    reply({ share });
  };
  try {
    const { columns, ...report } = await readWithProgress(bytes, options, onProgress);
    reply({ table: { variables: columns.map(variableOf), ...report } });
  } catch (error) {
    reply({ error: messageOf(error) });
  }
}

/** In a worker. The numbers are handed over, since copying them would hold up the page. */
export function work(): void {
  self.onmessage = ({ data }: MessageEvent<ReadRequest>) =>
    read(data, (message) => {
      const variables = 'table' in message ? message.table.variables : [];
      const isLong = (variables[0]?.values.length ?? 0) >= 1000;
      const transfer = isLong ? variables.map(({ values }) => values.buffer) : [];
      self.postMessage(message, { transfer });
    });
}
