import type { Pixel } from '../../../calibration/types.js';
import { isInBox } from './view.js';
import type { Box } from '../../../geometry/box.js';

export type Size = [width: number, height: number];

export interface Wish {
  anchor: Pixel;
  /** The label's wordings, from the one that it needs to the fullest. */
  sizes: Size[];
  /** What the label must leave in view, such as a shape that is smaller than it. */
  keepClear?: Box;
  /** Whether a fuller wording may take this place. */
  mayFill?: (box: Box) => boolean;
}

export interface Placement {
  box: Box;
  /** An index into `sizes`. */
  wording: number;
}

/** Rings of places around the anchor, each half a label's height farther out. A longer leader is hard to follow. */
const RINGS = 30;
const OFFSETS = Array.from({ length: RINGS + 1 }, (_, ring) =>
  Array.from({ length: Math.max(1, 4 * ring) }, (_, i): Pixel => {
    const angle = (i * Math.PI) / (2 * ring) || 0;
    return [(ring / 2) * Math.sin(angle), (-ring / 2) * Math.cos(angle)];
  }),
).flat();

const boxAround = ([x, y]: Pixel, [width, height]: Size): Box => [
  x - width / 2,
  y - height / 2,
  x + width / 2,
  y + height / 2,
];

/**
 * Places labels so that none covers another, or another's anchor. Each first gets its shortest wording, as near its
 * anchor as there is room, and only then do they grow. A label for which there is no room has no placement.
 * @param gap The room to leave between labels.
 */
export function placeLabels(
  wishes: readonly Wish[],
  bounds: Box,
  reserved: readonly Box[],
  gap: number,
): (Placement | undefined)[] {
  const meet = (a: Box, b: Box): boolean =>
    a[0] < b[2] + gap && b[0] < a[2] + gap && a[1] < b[3] + gap && b[1] < a[3] + gap;
  const anchors = wishes.map(({ anchor }) => boxAround(anchor, [gap, gap]));
  const placements: (Placement | undefined)[] = wishes.map(() => undefined);
  const freeFor = (index: number, reach: Box): ((box: Box) => boolean) => {
    const others = wishes.flatMap(({ keepClear }, i) =>
      i === index ? [keepClear] : [placements[i]?.box, anchors[i]],
    );
    const near = [...reserved, ...others].filter((box) => !!box).filter((box) => meet(box, reach));
    return (box) =>
      isInBox(bounds, [box[0], box[1]]) &&
      isInBox(bounds, [box[2], box[3]]) &&
      !near.some((other) => meet(box, other));
  };
  for (const [index, { anchor, sizes }] of wishes.entries()) {
    const [width, height] = sizes[0];
    const isFree = freeFor(index, boxAround(anchor, [width + RINGS * height, (1 + RINGS) * height]));
    const boxAt = ([x, y]: Pixel): Box =>
      boxAround([anchor[0] + x * height, anchor[1] + y * height], sizes[0]);
    const offset = OFFSETS.find((one) => isFree(boxAt(one)));
    placements[index] = offset && { box: boxAt(offset), wording: 0 };
  }
  for (const [index, { anchor, sizes, mayFill }] of wishes.entries()) {
    const boxes = sizes.map((size) => boxAround(anchor, size));
    const wording = boxes.findLastIndex((box, i) => i > 0 && mayFill?.(box) && freeFor(index, box)(box));
    if (wording > 0) placements[index] = { box: boxes[wording], wording };
  }
  return placements;
}
