// A student's numbers must never change, so neither may anything in this file.

/** FNV-1a over the parts' JSON, then MurmurHash3's finalizer: 32 well-mixed bits. */
export function hash(...parts: unknown[]): number {
  const text = JSON.stringify(parts);
  let bits = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) bits = Math.imul(bits ^ text.charCodeAt(i), 0x01000193);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** A number in [0, 1) that depends on the parts alone, and so not on what else has been drawn. */
export function uniform(...parts: unknown[]): number {
  return hash(...parts) / 2 ** 32;
}
