import { loadAsset } from '../../base/dom/assets';
import { connect } from '../../engine/client';
import type { DataSet } from '../../tables/data-set';
import { dataSetsOf } from './fingerprint';
import type { GradingContext } from './language/runs';

/** On a page: what `pose` and `grade` need for a declaration. */
export async function loadContext(declaration: unknown): Promise<GradingContext> {
  const loading = dataSetsOf(declaration).map(
    async (name) => [name, await loadAsset<DataSet>(`data/${name}`)] as const,
  );
  const [{ engine }, ...sets] = await Promise.all([connect(), ...loading]);
  return { engine, dataSets: new Map(sets) };
}
