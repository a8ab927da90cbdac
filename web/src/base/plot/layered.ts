// Lays out a small acyclic graph in layers, with a lane kept clear for every edge that skips one.

/** Both run from 0 to 1: `depth` from the first layer to the last, and `side` across a layer. */
export interface Place {
  depth: number;
  side: number;
}

export interface Layout {
  layers: number;
  nodes: Place[];
  /** From the operand to its user, through the layers between. */
  edges: { from: number; to: number; slot: number; route: Place[] }[];
}

/** The room that a passing edge takes in a layer, where a node takes 1. */
const LANE = 0.5;

/** `operands[i]` lists the earlier nodes that feed node i. Each node goes as late as it can. */
export function layered(operands: readonly (readonly number[])[]): Layout {
  const heights = operands.map(() => 0);
  for (let i = operands.length - 1; i >= 0; i--) {
    for (const operand of operands[i] ?? [])
      heights[operand] = Math.max(heights[operand] ?? 0, (heights[i] ?? 0) + 1);
  }
  const layers = Math.max(...heights) + 1;
  const filled = Array.from({ length: layers }, () => 0);
  const taken: { place: Place; height: number }[] = [];
  const take = (height: number, room: number): Place => {
    const place = {
      depth: layers > 1 ? 1 - height / (layers - 1) : 0.5,
      side: (filled[height] ?? 0) + room / 2,
    };
    filled[height] = place.side + room / 2;
    taken.push({ place, height });
    return place;
  };

  // Going depth first from the result keeps the branches of a tree from crossing.
  const nodes: Place[] = [];
  const edges: Layout['edges'] = [];
  const visit = (to: number): Place => {
    if (nodes[to]) return nodes[to];
    const height = heights[to] ?? 0;
    const place = (nodes[to] = take(height, 1));
    operands[to]?.forEach((from, slot) => {
      const lanes = Array.from({ length: (heights[from] ?? 0) - height - 1 }, (_, k) =>
        take(height + 1 + k, LANE),
      );
      edges.push({ from, to, slot, route: [visit(from), ...lanes.reverse(), place] });
    });
    return place;
  };
  for (let i = operands.length - 1; i >= 0; i--) visit(i);

  for (const { place, height } of taken) place.side /= filled[height] ?? 1;
  return { layers, nodes, edges };
}
