// Classic scripts are the one way to load code and data that works from file:// and in a sandbox.
// Each asset is a script that registers its value under its own name.

declare global {
  var descentAssets: Record<string, unknown> | undefined;
  /** The scripts that a self-contained file or a bundle carries within it, by name. */
  var descentBundled: Record<string, () => unknown> | undefined;
  var descentShared: Record<string, unknown> | undefined;
}

// The site builder imports this file too, and has no document.
const base = (globalThis.document?.currentScript as HTMLScriptElement | null)?.src;

/** One value for the whole page, however many of the site's scripts hold a copy of this file. */
export function shared<Value>(name: string, make: () => Value): Value {
  return ((globalThis.descentShared ??= {})[name] ??= make()) as Value;
}

const loading = shared('loading', () => new Map<string, Promise<unknown>>());

export function registerAsset(name: string, value: unknown): void {
  (globalThis.descentAssets ??= {})[name] = value;
}

export function assetUrl(name: string): string {
  return new URL(`${name}.js`, base || document.baseURI).href;
}

function addScript(name: string): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const bundled = globalThis.descentBundled?.[name];
    if (bundled)
      return resolve(Promise.resolve(bundled()).then(() => globalThis.descentAssets?.[name]));
    const script = document.createElement('script');
    script.src = assetUrl(name);
    script.onload = () => resolve(globalThis.descentAssets?.[name]);
    script.onerror = () => {
      loading.delete(name);
      reject(new Error(`The site's file assets/${name}.js could not be loaded.`));
    };
    document.head.append(script);
  });
}

/** The value of assets/NAME.js, loaded once for the page. */
export function loadAsset<Value>(name: string): Promise<Value> {
  const present = globalThis.descentAssets?.[name];
  if (present) return Promise.resolve(present as Value);
  if (!loading.has(name)) loading.set(name, addScript(name));
  return loading.get(name) as Promise<Value>;
}
