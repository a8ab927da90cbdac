import type { Spec } from '../types/api';
import type { Engine } from '../wasm/engine';

/** The most packed numbers that one run may send to the page: over a million events in the plane. */
const MOST_NUMBERS = 40_000_000;
/** An empty batch is just an array's opening and closing tags. */
const EMPTY_BATCH = 2;

/**
 * Runs a spec. Yields its result as it stands at the start and then its events in batches, and
 * returns its final result. All are packed, and each is to be read at once.
 */
export function* record(
  engine: Engine,
  { spec, outline = false }: { spec: Spec; outline?: boolean },
): Generator<Float64Array, Float64Array> {
  const session = engine.start(spec);
  try {
    yield session.packedResult();
    for (let count = 8, sent = 0; sent < MOST_NUMBERS;) {
      const began = performance.now();
      const batch = session.packedEvents(count, outline);
      if (batch.length === EMPTY_BATCH) break;
      count = performance.now() - began < 2 ? Math.min(4096, count * 4) : Math.ceil(count / 2);
      sent += batch.length;
      yield batch;
    }
    return session.packedResult();
  } finally {
    session.dispose();
  }
}
