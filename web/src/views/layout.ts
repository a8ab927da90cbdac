import type { PanelOptions } from '../scene/panel';

export const GAP = 28;
const STACK_BELOW = 640;
const DEFAULT_HEIGHT = 330;
const LEAST_SQUEEZED = 140;

export interface Size {
  width: number;
  height: number;
  /** A canvas's pixels to each of the panel's, where the usual 2 are too few. */
  density?: number;
}

/** How a figure makes do with a frame that cannot grow. */
export interface Compaction {
  /** The share of their height that plots get. */
  plots: number;
  /** What waits in a drawer: the caption, or the pseudocode as well. */
  folded?: 'caption' | 'all';
}

/** Packs panels into rows by their shares of the width; on a narrow screen, one to a row. */
export function layOut(
  panels: readonly PanelOptions[],
  width: number,
  stacks = width < STACK_BELOW,
): Size[] {
  if (stacks) {
    return panels.map(({ height = DEFAULT_HEIGHT }) => ({
      width,
      height: Math.round(Math.min(height, Math.max(0.7 * height, 0.72 * width))),
    }));
  }

  const shareOf = (panel: PanelOptions): number => panel.width ?? 0.5;
  const total = (row: PanelOptions[]): number => row.reduce((sum, each) => sum + shareOf(each), 0);
  const rows: PanelOptions[][] = [];
  const heads = panels.filter((panel, i) => i === 0 || !panel.under);
  for (const panel of heads) {
    const row = rows.at(-1);
    if (row && total([...row, panel]) < 1.02) row.push(panel);
    else rows.push([panel]);
  }
  const columns = rows.flatMap((row) => {
    const room = width - GAP * (row.length - 1);
    const height = Math.max(...row.map((panel) => panel.height ?? 0)) || DEFAULT_HEIGHT;
    return row.map((panel) => ({
      width: Math.floor((room * shareOf(panel)) / total(row)),
      height,
    }));
  });
  let column = -1;
  return panels.map((panel, i) => {
    if (heads.includes(panel)) column++;
    const size = columns[column] as Size;
    const sharesColumn = panel.under || panels[i + 1]?.under;
    return sharesColumn ? { ...size, height: panel.height ?? DEFAULT_HEIGHT / 2 } : size;
  });
}

/** A panel with a share of its height, as far as it stays readable. */
export function squeezed({ width, height }: Size, share: number): Size {
  return { width, height: Math.max(Math.round(share * height), Math.min(height, LEAST_SQUEEZED)) };
}
