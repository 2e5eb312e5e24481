import type { Box } from '../types.js';
import { boxOf, sine, cosine } from './geometry.js';
import { isCertain, openingsOf, type Opening, type Surroundings } from './openings.js';
import { LINES, WALLS } from './tuning.js';
import { isLong, touch, type Wall } from './walls.js';

/** What bounds the rooms in a part of a sheet. */
export interface Barriers {
  walls: Wall[];
  openings: Opening[];
}

const areSquare = (a: Wall, b: Wall): boolean =>
  Math.min(Math.abs(sine(a, b)), Math.abs(cosine(a, b))) < LINES.parallel;

/** Tells walls from furniture and lettering by how they connect: walls lead from one wall to the next. */
export class WallNetwork {
  private readonly openings = new Map<Wall, Opening[][]>();

  constructor(private readonly around: Surroundings) {}

  barriersIn(box: Box): Barriers {
    const near = new Set(this.around.walls.search(box));
    const walls = this.withAttached(this.connectedAmong(near), near);
    const openings = [...walls]
      .flatMap((wall) => this.openingsAt(wall).flat())
      .filter(({ to }) => walls.has(to) || !near.has(to));
    return { walls: [...walls], openings };
  }

  /** For each end. */
  private openingsAt(wall: Wall): Opening[][] {
    if (!this.openings.has(wall)) this.openings.set(wall, openingsOf(wall, this.around));
    return this.openings.get(wall)!;
  }

  /** What is left when walls with a loose end are dropped, again and again. Those out of range are trusted. */
  private connectedAmong(near: Set<Wall>): Set<Wall> {
    const kept = new Set([...near].filter(isLong));
    const piers = new Set<Wall>();
    for (const wall of kept)
      for (const opening of this.openingsAt(wall).flat()) {
        if (!isCertain(opening) || !near.has(opening.to) || isLong(opening.to)) continue;
        kept.add(opening.to);
        if (opening.kind !== 'joint') piers.add(opening.to);
      }
    const isConnected = (wall: Wall): boolean => {
      const ends = this.openingsAt(wall).map((end) =>
        end.filter(({ to, kind }) => kind !== 'open' && (kept.has(to) || !near.has(to))),
      );
      return ends.every(({ length }) => length) && ends.flat().some(isCertain);
    };
    for (let before = Infinity; kept.size < before;) {
      before = kept.size;
      for (const wall of kept)
        if (!piers.has(wall) && !(wall.isFilled && isLong(wall)) && !isConnected(wall)) kept.delete(wall);
    }
    return kept;
  }

  /** Adds stubs, jambs and ducts, which are drawn as heavily as the wall that they stand on. */
  private withAttached(connected: Set<Wall>, near: Set<Wall>): Set<Wall> {
    const walls = new Set(connected);
    for (const wall of walls) {
      if (!isLong(wall) && !wall.isFilled) continue;
      for (const other of this.around.walls.search(boxOf(wall, wall.thickness / 2 + WALLS.touching))) {
        if (walls.has(other) || !near.has(other) || other.weight < wall.weight * WALLS.similarWeight)
          continue;
        if (touch(wall, other) && (isLong(other) || other.isFilled || areSquare(wall, other)))
          walls.add(other);
      }
    }
    return walls;
  }
}
