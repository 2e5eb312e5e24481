import type { Point } from '../../geodesy/types.js';
import type { Box } from '../types.js';
import { offset, shapeOf, subtract } from './clipping.js';
import {
  areaOf,
  boxAround,
  boxOf,
  distanceTo,
  holds,
  sidesOf,
  type BoxIndex,
  type Shape,
} from './geometry.js';
import type { Ink, Line } from './ink.js';
import { openingsOf, type Opening, type OpeningKind, type Surroundings } from './openings.js';
import { OPENINGS, REGIONS, WALLS } from './tuning.js';
import { cornersOf, indexOfStrips, isLong, touch, type Strip, type Wall } from './walls.js';

/** What bounds the rooms in a part of a sheet. */
export interface Barriers {
  walls: Wall[];
  openings: Opening[];
}

/** Floor, less the clearance all round, and what was taken to bound it. */
interface Floor extends Barriers {
  parts: Shape[];
}

export interface Region extends Barriers {
  shape: Shape;
  /** The least certain kind of opening that was closed to make it. */
  closed?: OpeningKind;
}

const UNCERTAIN: OpeningKind[] = ['passage', 'open'];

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
  const within = parts.find(
    (part) => holds({ ...part, holes: [] }, point) && (holds(part, point) || isBeside(part)),
  );
  return (
    within ??
    parts.find(
      (part) => isBeside(part) && offset([part], REGIONS.clearance).some((grown) => holds(grown, point)),
    )
  );
}

/** A sheet on the hypothesis that its walls are those of at least some weight. */
export class WallLayer {
  private readonly around: Surroundings;
  private readonly openings = new Map<Wall, Opening[]>();
  private readonly floors = new Map<string, Floor>();

  constructor(walls: Wall[], lines: BoxIndex<Line>, ink: Ink) {
    this.around = { ink, lines, walls: indexOfStrips(walls) };
  }

  /** The region around a point, and the smaller ones that are left as less certain openings are closed. */
  regionsAt(point: Point, dividers: Strip[]): Region[] {
    for (const reach of REGIONS.reaches) {
      const [x, y] = point.map((value) => Math.round(value / reach) * reach);
      const window = boxAround([[x, y]], 1.5 * reach);
      const floor = this.floorIn(window);
      const isInWindow = ({ outline }: Shape): boolean =>
        boxAround(outline, REGIONS.clearance).every((edge, i) =>
          i < 2 ? edge > window[i] : edge < window[i],
        );
      const regions = this.divide(floor, point, dividers, isInWindow);
      if (regions.length) return regions;
    }
    return [];
  }

  private divide(
    floor: Floor,
    point: Point,
    dividers: Strip[],
    isInWindow: (part: Shape) => boolean,
  ): Region[] {
    const regions: Region[] = [];
    let part = partAt(floor.parts, point);
    for (const closed of [undefined, ...UNCERTAIN]) {
      if (!part) break;
      const before = part;
      const cuts = closed
        ? floor.openings.filter(({ kind }) => kind === closed).map(barrierOf)
        : dividers.map(thickened);
      if (cuts.length) part = partAt(subtract([before], cuts), point);
      if (!part || !isInWindow(part) || (regions.length && areaOf(part) > areaOf(before) * REGIONS.distinct))
        continue;
      const [shape] = offset([{ ...part, holes: [] }], REGIONS.clearance);
      const holes = offset(part.holes.map(shapeOf), -REGIONS.clearance).map(({ outline }) => outline);
      if (shape)
        regions.push({
          ...this.barriersIn(boxAround(shape.outline, REGIONS.clearance)),
          shape: { outline: shape.outline, holes },
          closed,
        });
    }
    return regions;
  }

  private floorIn(window: Box): Floor {
    const key = window.join();
    if (!this.floors.has(key)) {
      const { walls, openings } = this.barriersIn(window);
      const certain = openings.filter(({ kind }) => !UNCERTAIN.includes(kind));
      const parts = subtract([shapeOf(ringOf(window))], [...walls.map(thickened), ...certain.map(barrierOf)]);
      this.floors.set(key, { walls, openings, parts });
    }
    return this.floors.get(key)!;
  }

  /** A short piece may be a letter or a chair, so it counts only as a part of something longer. */
  private barriersIn(box: Box): Barriers {
    const near = this.around.walls.search(boxAround(ringOf(box), OPENINGS.widestGap));
    const inRange = new Set(near);
    const kept = new Set(near.filter(isLong));
    const openings: Opening[] = [];
    for (const wall of kept) {
      if (!this.openings.has(wall)) this.openings.set(wall, openingsOf(wall, this.around));
      for (const opening of this.openings.get(wall)!) {
        openings.push(opening);
        if (!UNCERTAIN.includes(opening.kind) && inRange.has(opening.to)) kept.add(opening.to);
      }
      for (const other of this.around.walls.search(boxOf(wall, wall.thickness / 2 + WALLS.touching)))
        if (!kept.has(other) && inRange.has(other) && touch(wall, other)) kept.add(other);
    }
    return { walls: [...kept], openings };
  }
}
