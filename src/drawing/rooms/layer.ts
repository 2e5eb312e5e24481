import type { Point } from '../../geometry/point.js';
import type { Box } from '../../geometry/box.js';
import { offset, shapeOf, subtract, subtractRings } from './clipping.js';
import { areaOf, boxAround, boxOf, distanceTo, holds, middleOf, sidesOf, type Shape } from './geometry.js';
import { WallNetwork, type Barriers } from './network.js';
import { isCertain, type Opening, type OpeningKind, type Surroundings } from './openings.js';
import { REGIONS, WALLS } from './tuning.js';
import { cornersOf, type Strip } from './walls.js';

/** The floor in a window, less the clearance all round, and what was taken to bound it. */
interface Floor extends Barriers {
  parts: Shape[];
}

export interface Region extends Barriers {
  shape: Shape;
  /** The weight of the heaviest long wall in the window. */
  heaviest: number;
}

const ringOf = ([left, top, right, bottom]: Box): Point[] => [
  [left, top],
  [right, top],
  [right, bottom],
  [left, bottom],
];

/** Barriers are thickened and the floor grown back, which seals cracks and drops slivers. */
const thickened = (strip: Strip): Shape => shapeOf(cornersOf(strip, REGIONS.clearance));
const barrierOf = ({ barrier }: Opening): Shape => shapeOf(barrier);

/** It is grown too far and then shrunk, which drops barriers too thin to be walls. */
const grownBack = (part: Shape): Shape[] =>
  offset(offset([part], REGIONS.clearance + REGIONS.sliver / 2), -REGIONS.sliver / 2);

function partAt(parts: Shape[], point: Point): Shape | undefined {
  const isBeside = ({ outline, holes }: Shape): boolean =>
    [outline, ...holes]
      .flatMap(sidesOf)
      .some((side) => distanceTo(side, point) < REGIONS.clearance * Math.SQRT2);
  return (
    parts.find((part) => holds(part, point)) ??
    parts.find(
      (part) => isBeside(part) && offset([part], REGIONS.clearance).some((grown) => holds(grown, point)),
    )
  );
}

function barriersNear({ outline }: Shape, { walls, openings }: Barriers): Barriers {
  const [left, top, right, bottom] = boxAround(outline);
  const isNear = (strip: Strip): boolean => {
    const box = boxOf(strip, strip.thickness + REGIONS.clearance);
    return box[0] < right && box[1] < bottom && box[2] > left && box[3] > top;
  };
  return { walls: walls.filter(isNear), openings: openings.filter(isNear) };
}

const heaviestOf = ({ walls }: Barriers): number =>
  Math.max(0, ...walls.filter(({ length }) => length > WALLS.singleLine).map(({ weight }) => weight));

function floorOf(window: Box, { walls, openings }: Barriers): Floor {
  const rings = [
    ...walls.map((wall) => cornersOf(wall, REGIONS.clearance)),
    ...openings.filter(isCertain).map(({ barrier }) => barrier),
  ];
  return { walls, openings, parts: subtractRings(shapeOf(ringOf(window)), rings) };
}

/** Windows keep to a grid, so that nearby points share them. */
export const windowAround = ([x, y]: Point, reach: number): Box =>
  boxAround([[Math.round(x / reach) * reach, Math.round(y / reach) * reach]], 1.5 * reach);

/** Ever wider ones, up to a limit. */
function windowsAround(point: Point, limit?: Box): Box[] {
  const windows = REGIONS.reaches.map((reach) => windowAround(point, reach));
  if (!limit) return windows;
  const extent = ([left, top, right, bottom]: Box): number => (right - left) * (bottom - top);
  const whole = limit.map((edge, i) => (i < 2 ? Math.floor(edge) : Math.ceil(edge))) as Box;
  return [...windows.filter((window) => 2 * extent(window) < extent(whole)), whole];
}

/** A sheet on the hypothesis that its walls are those of at least some weight. */
export class WallLayer {
  private readonly network: WallNetwork;
  private readonly floors = new Map<string, Floor | undefined>();

  constructor(around: Surroundings) {
    this.network = new WallNetwork(around);
  }

  /** The region around a point, and the smaller ones that are left as less certain openings are closed. */
  regionsAt(point: Point, dividers: Strip[], limit?: Box): Region[] {
    let regions: Region[] = [];
    const windows = windowsAround(point, limit);
    for (const [i, window] of windows.entries()) {
      const floor = this.floorIn(window);
      if (!floor) break;
      const isEnclosed = ({ outline }: Shape): boolean =>
        boxAround(outline, REGIONS.clearance).every((edge, i) =>
          i < 2 ? edge > window[i] : edge < window[i],
        );
      const whole = cut(partAt(floor.parts, point), dividers.map(thickened), point);
      if (!whole) break;
      // What closing gaps can make of open ground shows in the first window, and is slow to find in wider ones.
      if (i > 0 && i < windows.length - (limit ? 1 : 0) && !isEnclosed(whole)) continue;
      regions = partsOf(whole, floor.openings, point)
        .filter((part) => isEnclosed(part) && part.outline.length <= REGIONS.mostVertices)
        .flatMap(grownBack)
        .map((shape) => ({ ...barriersNear(shape, floor), shape, heaviest: heaviestOf(floor) }));
      if (isEnclosed(whole)) break;
    }
    return regions;
  }

  private floorIn(window: Box): Floor | undefined {
    const key = window.join();
    if (!this.floors.has(key)) {
      const barriers = this.network.barriersIn(boxAround(ringOf(window), REGIONS.margin));
      this.floors.set(key, barriers && floorOf(window, barriers));
    }
    return this.floors.get(key);
  }
}

const cut = (part: Shape | undefined, shapes: Shape[], point: Point): Shape | undefined =>
  part && shapes.length ? partAt(subtract([part], shapes), point) : part;

/** A part whole, then with its passages closed, then with one and all of its open sides closed too. */
function partsOf(whole: Shape, openings: Opening[], point: Point): Shape[] {
  const within = (part: Shape | undefined, wanted: OpeningKind): Shape[] =>
    openings
      .filter((opening) => opening.kind === wanted && part && holds(part, middleOf(opening)))
      .sort((a, b) => distanceTo(a, point) - distanceTo(b, point))
      .map(barrierOf);
  const closed = cut(whole, within(whole, 'passage'), point);
  const open = within(closed, 'open');
  const parts = [
    whole,
    closed,
    ...open.slice(0, REGIONS.mostCuts).map((one) => cut(closed, [one], point)),
    cut(closed, open, point),
  ].filter((part) => !!part);
  const areas = parts.map(areaOf);
  return parts.filter((_, i) =>
    areas.slice(0, i).every((other) => Math.abs(areas[i] / other - 1) > REGIONS.distinct),
  );
}
