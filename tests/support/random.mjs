// Awkward values for property tests. `random` comes from `seeded`.

const PIECES = [
  '</script>',
  '<!--',
  '"',
  "'",
  '&amp;',
  '\n\n',
  '\r',
  '\\',
  ',',
  '=',
  '\u2028',
  '𝑥',
];

export const pick = (random, items) => items[Math.floor(random() * items.length)];

export const listOf = (random, most, make) =>
  Array.from({ length: Math.floor(random() * (most + 1)) }, make);

export function randomText(random) {
  const character = () => String.fromCharCode(Math.floor(random() * pick(random, [128, 0xd000])));
  return listOf(random, 12, () => pick(random, [character(), pick(random, PIECES)])).join('');
}

export function randomJson(random, depth = 3) {
  const inner = () => randomJson(random, depth - 1);
  const leaves = [
    () => randomText(random),
    () => (random() - 0.5) * 10 ** Math.floor(600 * random() - 300),
    () => pick(random, [true, false, null]),
  ];
  const branches = [
    () => listOf(random, 4, inner),
    () => Object.fromEntries(listOf(random, 4, () => [randomText(random), inner()])),
  ];
  return pick(random, depth > 0 ? [...leaves, ...branches, ...branches] : leaves)();
}
