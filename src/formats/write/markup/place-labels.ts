import { isDots } from '../../../measure/shape.js';
import { BoxIndex } from '../../../geometry/box-index.js';
import {
  boundsOf,
  boxAround,
  boxCenter,
  boxContainsPoint,
  boxesOverlap,
  padBox,
  rectangle,
  type Box,
  type Size,
} from '../../../geometry/box.js';
import type { Point } from '../../../geometry/point.js';
import { mapPaced, paceWithin, type Pace } from '../../../pacer.js';
import { anchorOf, insideOf } from './anchor.js';
import { DOT_DIAMETER, type Label, type Painter } from './painter.js';
import { isArea, type Trace } from './view.js';

export interface LabelRequest extends Trace {
  /** Each as lines of text, from the shortest, which the label needs, to the fullest. */
  wordings: string[][];
}

/** Where labels may go. */
export interface LabelSpace {
  bounds: Box;
  reserved?: readonly Box[];
  /** How much of the drawing a box would hide, from 0 to 1. */
  inkIn?(box: Box): number;
}

interface Anchored extends LabelRequest {
  anchor: Point;
  /** The bounds of what the label belongs to. */
  extent: Box;
  /** Only an area has this. */
  isInside?(point: Point): boolean;
}

/** In ems: the space between labels, and the cells of their index. */
const [SPACING, CELL_SIZE] = [1 / 6, 3];
/** In label sizes: a smaller shape would be hidden by its label, which therefore stands beside it. */
const MIN_SHAPE = 1.5;
/** In label widths: a line this long still shows on both sides of a fuller wording. */
const MIN_LINE = 2.5;
/** Where hiding solid ink costs 1: each ring away from the anchor, and lying wholly outside the area. */
const COSTS = { ring: 0.02, outside: 1.5 };
/** Rings of places around the anchor, each half a label's height farther out. A longer leader is hard to follow. */
const MAX_RINGS = 30;
/** A better place is looked for only this many rings beyond the nearest free one. */
const EXTRA_RINGS = 8;
/** In label heights, the nearest first. */
const OFFSETS = Array.from({ length: MAX_RINGS + 1 }, (_, ring) =>
  Array.from({ length: Math.max(1, 4 * ring) }, (_, i) => {
    const angle = (i * Math.PI) / (2 * ring) || 0;
    return { ring, x: (ring / 2) * Math.sin(angle), y: (-ring / 2) * Math.cos(angle) };
  }),
).flat();

const sizeOf = ([left, top, right, bottom]: Box): Size => ({ width: right - left, height: bottom - top });

const shareOutside = (box: Box, isInside: (point: Point) => boolean): number =>
  [boxCenter(box), ...rectangle(...box)].filter((point) => !isInside(point)).length / 5;

class Placer {
  private readonly taken: BoxIndex;
  private readonly spacing: number;

  constructor(
    private readonly painter: Painter,
    private readonly space: LabelSpace,
  ) {
    this.taken = new BoxIndex(CELL_SIZE * painter.em);
    this.spacing = SPACING * painter.em;
    for (const box of space.reserved ?? []) this.take(box);
  }

  /** Finds a label's anchor, and keeps other labels off it. All labels keep off a count's dots. */
  anchor(request: LabelRequest): Anchored | undefined {
    const anchor = anchorOf(request, this.space.bounds);
    if (!anchor) return undefined;
    const { shape, lines } = request;
    const extent = boundsOf(isDots(shape.type) ? [anchor] : lines[0]);
    const anchored = { ...request, anchor, extent, isInside: isArea(request) ? insideOf(lines) : undefined };
    this.take(boundsOf([anchor]), anchored);
    if (isDots(shape.type))
      for (const dot of lines[0]) this.take(padBox(boundsOf([dot]), (DOT_DIAMETER / 2) * this.painter.em));
    return anchored;
  }

  /** Places the shortest wording where that costs least. */
  place(request: Anchored): Label | undefined {
    const { anchor, extent, isInside, wordings, shape } = request;
    const size = this.painter.labelSize(wordings[0]);
    const { width, height } = sizeOf(extent);
    const isSmall = width < MIN_SHAPE * size.width && height < MIN_SHAPE * size.height;
    const keptInView = isSmall && padBox(extent, this.spacing);
    let best: Box | undefined;
    let [minCost, lastRing] = [Infinity, MAX_RINGS];
    for (const { ring, x, y } of OFFSETS) {
      if (ring > lastRing || COSTS.ring * ring >= minCost) break;
      const box = boxAround([anchor[0] + x * size.height, anchor[1] + y * size.height], size);
      if ((keptInView && boxesOverlap(box, keptInView)) || !this.isFree(box, request)) continue;
      lastRing = Math.min(lastRing, ring + EXTRA_RINGS);
      const outside = isInside && !isSmall ? shareOutside(box, isInside) : 0;
      const cost = COSTS.ring * ring + COSTS.outside * outside + (this.space.inkIn?.(box) ?? 0);
      if (cost < minCost) [best, minCost] = [box, cost];
    }
    if (!best) return undefined;
    this.take(best, request);
    const isOnShape = boxContainsPoint(best, anchor) || isInside?.(boxCenter(best));
    return { lines: wordings[0], color: shape.color, box: best, leader: isOnShape ? undefined : anchor };
  }

  /** The fullest of the other wordings that fits around the anchor: inside its area, or on a long enough line. */
  grow(request: Anchored): Label | undefined {
    const { anchor, extent, isInside, wordings, shape } = request;
    const { width, height } = sizeOf(extent);
    for (const lines of wordings.slice(1).reverse()) {
      const size = this.painter.labelSize(lines);
      const fits = (box: Box): boolean =>
        (isInside ? !shareOutside(box, isInside) : Math.hypot(width, height) > MIN_LINE * size.width) &&
        this.isFree(box, request);
      const atAnchor = boxAround(anchor, size);
      if (!fits(atAnchor)) continue;
      const box = isInside ? this.movedOffInk(atAnchor, fits) : atAnchor;
      this.take(box, request);
      return { lines, color: shape.color, box };
    }
    return undefined;
  }

  /** A room's middle is where the plan has its name, so a place nearby often hides less. */
  private movedOffInk(start: Box, fits: (box: Box) => boolean): Box {
    const [center, size] = [boxCenter(start), sizeOf(start)];
    let [best, minCost] = [start, this.space.inkIn?.(start) ?? 0];
    for (const { ring, x, y } of OFFSETS) {
      if (ring > EXTRA_RINGS || COSTS.ring * ring >= minCost) break;
      const box = boxAround([center[0] + x * size.height, center[1] + y * size.height], size);
      const cost = COSTS.ring * ring + this.space.inkIn!(box);
      if (cost < minCost && fits(box)) [best, minCost] = [box, cost];
    }
    return best;
  }

  private take(box: Box, owner?: Anchored): void {
    this.taken.add(padBox(box, this.spacing), owner);
  }

  private isFree(box: Box, owner: Anchored): boolean {
    const { bounds } = this.space;
    const isInBounds =
      box[0] >= bounds[0] && box[1] >= bounds[1] && box[2] <= bounds[2] && box[3] <= bounds[3];
    return isInBounds && !this.taken.overlaps(box, owner);
  }
}

/**
 * Places labels so that none covers another, or another's anchor. All first get their shortest wording, and only then
 * do they grow. The result has an entry for each request, which is undefined where there is no room.
 */
export async function placeLabels(
  requests: readonly LabelRequest[],
  painter: Painter,
  space: LabelSpace,
  pace: Pace,
): Promise<(Label | undefined)[]> {
  const placer = new Placer(painter, space);
  const anchored = await mapPaced(requests, paceWithin(pace, 0, 0.3), (request) => placer.anchor(request));
  const placed = await mapPaced(anchored, paceWithin(pace, 0.3, 0.9), (one) => one && placer.place(one));
  return mapPaced(anchored, paceWithin(pace, 0.9, 1), (one, i) => (one && placer.grow(one)) ?? placed[i]);
}
