// A tidy tree: each subtree is pushed against those on its left, and a parent is centred on its children.

export interface Box {
  /** The index of an earlier box, or -1. */
  parent: number;
  width: number;
  height: number;
}

export interface Place {
  /** The middle of the top side. */
  x: number;
  y: number;
}

/** The extent of a subtree at each of its levels, from the middle of its root. */
type Contour = [left: number, right: number][];

export function layOut(boxes: Box[], gap: { across: number; down: number }): { places: Place[]; width: number; height: number } {
  const children = new Map<number, number[]>();
  boxes.forEach((box, i) => children.set(box.parent, [...(children.get(box.parent) ?? []), i]));
  const offsets = new Map<number, number>();

  const below = (parent: number): Contour => {
    const all: Contour = [];
    const own = children.get(parent) ?? [];
    let last = 0;
    for (const child of own) {
      const half = (boxes[child]?.width ?? 0) / 2;
      const contour: Contour = [[-half, half], ...below(child)];
      last = all.length === 0 ? 0 : Math.max(...contour.map(([left], level) => (all[level]?.[1] ?? -Infinity) + gap.across - left));
      contour.forEach(([left, right], level) => (all[level] = [all[level]?.[0] ?? left + last, right + last]));
      offsets.set(child, last);
    }
    for (const child of own) offsets.set(child, (offsets.get(child) ?? 0) - last / 2);
    return all.map(([left, right]) => [left - last / 2, right - last / 2]);
  };
  const whole = below(-1);
  const left = Math.min(0, ...whole.map(([l]) => l));

  const levels: number[] = [];
  const heights: number[] = [];
  boxes.forEach((box, i) => {
    const level = (levels[i] = (levels[box.parent] ?? -1) + 1);
    heights[level] = Math.max(heights[level] ?? 0, box.height);
  });
  const top = (level: number) => heights.slice(0, level).reduce((sum, height) => sum + height + gap.down, 0);
  const places: Place[] = [];
  boxes.forEach((box, i) => places.push({ x: (places[box.parent]?.x ?? -left) + (offsets.get(i) ?? 0), y: top(levels[i] ?? 0) }));
  return { places, width: Math.max(0, ...whole.map(([, right]) => right)) - left, height: top(heights.length) - gap.down };
}
