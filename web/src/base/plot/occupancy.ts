import type { Pixel } from './frame';

const CELL = 6;

/** Which parts of a panel have something drawn on them. A question costs the same however much that is. */
export class Occupancy {
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: Uint8Array;

  constructor(size: { width: number; height: number }, points: readonly Pixel[]) {
    this.columns = Math.ceil(size.width / CELL);
    this.rows = Math.ceil(size.height / CELL);
    this.cells = new Uint8Array(this.columns * this.rows);
    for (const point of points) {
      const column = Math.floor(point[0] / CELL);
      const row = Math.floor(point[1] / CELL);
      if (column >= 0 && column < this.columns && row >= 0 && row < this.rows)
        this.cells[row * this.columns + column] = 1;
    }
  }

  /** How many occupied cells have their centre in a rectangle. */
  within(left: number, right: number, top: number, bottom: number): number {
    const first = (edge: number): number => Math.max(0, Math.round(edge / CELL));
    const endColumn = Math.min(this.columns, Math.round(right / CELL));
    const endRow = Math.min(this.rows, Math.round(bottom / CELL));
    let count = 0;
    for (let row = first(top); row < endRow; row++) {
      for (let column = first(left); column < endColumn; column++)
        count += this.cells[row * this.columns + column] as number;
    }
    return count;
  }
}
