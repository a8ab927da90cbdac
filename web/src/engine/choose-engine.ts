/** The whole core, or the smaller one that has no models on data. */
export type EngineName = 'engine' | 'engine-functions';

/** The engine to try first for some JSON. A figure that the smaller one refuses moves to the other. */
export function engineFor(json: string): EngineName {
  const isLoaded = globalThis.descentAssets?.engine !== undefined;
  return isLoaded || /"model"\s*:/.test(json) ? 'engine' : 'engine-functions';
}
