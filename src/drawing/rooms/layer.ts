import type { Point } from '../../geodesy/types.js';
import type { Box } from '../types.js';
import { offset, shapeOf, subtract } from './clipping.js';
import { areaOf, boxAround, distanceTo, holds, sidesOf, type Shape } from './geometry.js';
import { WallNetwork, type Barriers } from './network.js';
import { isCertain, UNCERTAIN, type Opening, type Surroundings } from './openings.js';
import { REGIONS } from './tuning.js';
import { cornersOf, type Strip } from './walls.js';

/** The floor in a window, less the clearance all round, and what was taken to bound it. */
interface Floor extends Barriers {
  parts: Shape[];
}

export interface Region extends Barriers {
  shape: Shape;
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

/** Ever wider windows about a point. They keep to a grid, so that nearby points share them. */
function windowsAround(point: Point, limit?: Box): Box[] {
  const windows = REGIONS.reaches.map((reach) =>
    boxAround([[Math.round(point[0] / reach) * reach, Math.round(point[1] / reach) * reach]], 1.5 * reach),
  );
  if (!limit) return windows;
  const extent = ([left, top, right, bottom]: Box): number => (right - left) * (bottom - top);
  const whole = limit.map((edge, i) => (i < 2 ? Math.floor(edge) : Math.ceil(edge))) as Box;
  return [...windows.filter((window) => 2 * extent(window) < extent(whole)), whole];
}

/** A sheet on the hypothesis that its walls are those of at least some weight. */
export class WallLayer {
  private readonly network: WallNetwork;
  private readonly floors = new Map<string, Floor>();

  constructor(around: Surroundings) {
    this.network = new WallNetwork(around);
  }

  /** The region around a point, and the smaller ones that are left as less certain openings are closed. */
  regionsAt(point: Point, dividers: Strip[], limit?: Box): Region[] {
    let regions: Region[] = [];
    for (const window of windowsAround(point, limit)) {
      const floor = this.floorIn(window);
      const parts = partsAt(floor, point, dividers);
      const enclosed = parts.filter(({ outline }) =>
        boxAround(outline, REGIONS.clearance).every((edge, i) =>
          i < 2 ? edge > window[i] : edge < window[i],
        ),
      );
      regions = enclosed.flatMap((part) =>
        offset([part], REGIONS.clearance).map((shape) => ({ ...floor, shape })),
      );
      if (enclosed.length === parts.length) break;
    }
    return regions;
  }

  private floorIn(window: Box): Floor {
    const key = window.join();
    if (!this.floors.has(key)) {
      const { walls, openings } = this.network.barriersIn(boxAround(ringOf(window), REGIONS.margin));
      const parts = subtract(
        [shapeOf(ringOf(window))],
        [...walls.map(thickened), ...openings.filter(isCertain).map(barrierOf)],
      );
      this.floors.set(key, { walls, openings, parts });
    }
    return this.floors.get(key)!;
  }
}

function partsAt(floor: Floor, point: Point, dividers: Strip[]): Shape[] {
  const cuts = UNCERTAIN.map((uncertain) =>
    floor.openings.filter(({ kind }) => kind === uncertain).map(barrierOf),
  );
  const parts: Shape[] = [];
  let part = partAt(floor.parts, point);
  for (const shapes of [dividers.map(thickened), ...cuts]) {
    if (part && shapes.length) part = partAt(subtract([part], shapes), point);
    if (part && !(parts.length && areaOf(part) > areaOf(parts.at(-1)!) * REGIONS.distinct)) parts.push(part);
  }
  return parts;
}
