// Dotted paths into JSON, such as `views.0.x`.

export type Tree = Record<string, unknown>;

export function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: string): unknown {
  return path.split('.').reduce<unknown>((node, key) => {
    const has = typeof node === 'object' && node !== null && Object.hasOwn(node, key);
    return has ? (node as Tree)[key] : undefined;
  }, root);
}

/** A copy with one value replaced, which shares whatever has not changed. */
export function withValue<Root>(root: Root, path: string, value: unknown): Root {
  const [key = '', ...rest] = path.split('.');
  const child = rest.length > 0 ? withValue(valueAt(root, key), rest.join('.'), value) : value;
  if (Array.isArray(root)) return root.map((item, i) => (String(i) === key ? child : item)) as Root;
  return { ...root, [key]: child };
}
