/**
 * The first and last of the lines that fit in `room`, with the first `lit` one among them. They
 * start at `before` unless a lit line, or the one after, would then be out of sight.
 */
export function linesInSight(
  heights: number[],
  room: number,
  lit: number[],
  before: number,
): [number, number] {
  const end = heights.length - 1;
  const fits = (from: number, to: number): boolean =>
    heights.slice(from, to + 1).reduce((sum, height) => sum + height, 0) <= room;
  const [firstLit = before, lastLit = -1] = [lit[0], lit.at(-1)];

  let first = Math.max(0, Math.min(before, firstLit, end));
  while (first < firstLit && !fits(first, lastLit + 1)) first++;
  while (first > 0 && fits(first - 1, end)) first--;
  let last = first;
  while (last < end && fits(first, last + 1)) last++;
  return [first, last];
}

/** Shows as many whole lines of pseudocode as its box has room for, with the lit one among them. */
export class PseudocodeWindow {
  private first = 0;

  /** Asks for the height `wanted`, or for that of all the lines if at most one would not fit in it. */
  reserve(box: HTMLElement, wanted: number): void {
    const lines = [...box.querySelectorAll('li')];
    for (const line of lines) line.hidden = false;
    const heights = lines.map((line) => line.offsetHeight + 1);
    const total = heights.reduce((sum, height) => sum + height, 0);
    const takesAll = total - Math.min(...heights) <= wanted + lines.length;
    box.style.minHeight = `${Math.max(takesAll ? total : wanted, ...heights)}px`;
  }

  follow(box: HTMLElement): void {
    const lines = [...box.querySelectorAll('li')];
    const heights = lines.map((line) => line.offsetHeight);
    const lit = lines.flatMap((line, i) => (line.getAttribute('aria-current') === 'step' ? i : []));
    const [first, last] = linesInSight(heights, box.clientHeight, lit, this.first);
    this.first = first;
    lines.forEach((line, i) => (line.hidden = i < first || i > last));
    const below = lines.length - 1 - last;
    Object.assign(box.dataset, {
      above: first > 0 ? `↑${first}` : '',
      below: below > 0 ? `↓${below}` : '',
    });
  }
}
