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

  /** It moves only when the lit line, or the one after it, would be out of sight. */
  follow(box: HTMLElement): void {
    const lines = [...box.querySelectorAll('li')];
    const [room, heights] = [box.clientHeight, lines.map((line) => line.offsetHeight)];
    const fits = (from: number, to: number): boolean =>
      heights.slice(from, to + 1).reduce((sum, height) => sum + height, 0) <= room;
    const lit = lines.flatMap((line, i) => (line.getAttribute('aria-current') === 'step' ? i : []));
    const [firstLit = this.first, lastLit] = [lit[0], lit.at(-1)];

    let first = Math.min(this.first, firstLit);
    while (first < firstLit && lastLit !== undefined && !fits(first, lastLit + 1)) first++;
    while (first > 0 && fits(first - 1, lines.length - 1)) first--;
    let last = first;
    while (last < lines.length - 1 && fits(first, last + 1)) last++;

    this.first = first;
    lines.forEach((line, i) => (line.hidden = i < first || i > last));
    const below = lines.length - 1 - last;
    Object.assign(box.dataset, {
      above: first > 0 ? `↑${first}` : '',
      below: below > 0 ? `↓${below}` : '',
    });
  }
}
