import type { Box } from '../../geometry/box.js';
import { boxOf, sine } from './geometry.js';
import { areParallel, areSquare } from './lines.js';
import { isCertain, openingsOf, type Opening, type Surroundings } from './openings.js';
import { REGIONS, WALLS } from './tuning.js';
import { isLong, touch, type Wall } from './walls.js';

/** What bounds the rooms in a part of a sheet. */
export interface Barriers {
  walls: Wall[];
  openings: Opening[];
}

const standsAlone = (wall: Wall): boolean =>
  wall.fill === 'solid' ? isLong(wall) : wall.length >= WALLS.certainLength && wall.thickness <= WALLS.thick;

const continuesCurve = (a: Wall, b: Wall): boolean =>
  a.fill === b.fill &&
  Math.abs(sine(a, b)) < WALLS.curveTurn &&
  Math.abs(a.thickness - b.thickness) < WALLS.touching / 2 &&
  (a.fill === 'solid' || !areParallel(a, b));

/** Tells walls from furniture and lettering by how they connect: walls lead from one wall to the next. */
export class WallNetwork {
  private readonly openings = new Map<Wall, Opening[][]>();

  constructor(private readonly around: Surroundings) {}

  /** Nothing where there are so many that they must be a pattern or furniture. */
  barriersIn(box: Box): Barriers | undefined {
    const found = this.around.walls.search(box);
    if (found.filter(isLong).length > REGIONS.mostWalls) return undefined;
    const near = new Set(found);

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

  /** A wide line of dashes has solid pieces too, with small blanks between them. */
  private isDash(wall: Wall): boolean {
    if (wall.fill !== 'solid' || wall.thickness > WALLS.widestDash) return false;
    const isBlank = ({ kind, to, length }: Opening): boolean =>
      kind === 'joint' && areParallel(wall, to) && length > WALLS.beside;
    return this.openingsAt(wall).every((end) => {
      const joints = end.filter(({ kind }) => kind === 'joint');
      return joints.length && joints.every(isBlank);
    });
  }

  /** What is left when walls with a loose end are dropped, again and again. Those out of range are trusted. */
  private connectedAmong(near: Set<Wall>): Set<Wall> {
    const kept = new Set([...near].filter((wall) => isLong(wall) && !this.isDash(wall)));
    const piers = new Set<Wall>();
    for (const wall of kept)
      for (const opening of this.openingsAt(wall).flat()) {
        if (!isCertain(opening) || !near.has(opening.to) || isLong(opening.to)) continue;
        if (!areSquare(wall, opening.to) && !continuesCurve(wall, opening.to)) continue;
        kept.add(opening.to);
        if (opening.kind !== 'joint') piers.add(opening.to);
      }
    const isConnected = (wall: Wall): boolean => {
      const holds = ({ to, kind }: Opening): boolean => kind !== 'open' && (kept.has(to) || !near.has(to));
      const ends = this.openingsAt(wall);
      return (
        ends.every((end) => end.some(holds)) &&
        ends.some((end) => end.some((opening) => isCertain(opening) && holds(opening)))
      );
    };
    for (let before = Infinity; kept.size < before;) {
      before = kept.size;
      for (const wall of kept)
        if (!piers.has(wall) && !standsAlone(wall) && !isConnected(wall)) kept.delete(wall);
    }
    return kept;
  }

  /** Adds stubs, jambs and ducts, which are drawn as heavily as the wall that they stand on. */
  private withAttached(connected: Set<Wall>, near: Set<Wall>): Set<Wall> {
    const walls = new Set(connected);
    for (const wall of walls) {
      const touching = this.around.walls
        .search(boxOf(wall, wall.thickness / 2 + WALLS.touching))
        .filter((other) => touch(wall, other));
      const joined = this.openingsAt(wall)
        .flat()
        .filter(isCertain)
        .map(({ to }) => to);
      for (const other of [...touching, ...joined]) {
        if (walls.has(other) || !near.has(other) || other.weight < wall.weight * WALLS.similarWeight)
          continue;
        // Short pieces do not hold each other, or a line of lettering would grow from the wall.
        const fits = isLong(wall)
          ? isLong(other) || areSquare(wall, other)
          : isLong(other) && areSquare(wall, other);
        if ((fits || continuesCurve(wall, other)) && !this.isDash(other)) walls.add(other);
      }
    }
    return walls;
  }
}
