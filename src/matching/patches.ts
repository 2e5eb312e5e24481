import type { Point } from '../geometry/point.js';
import type { EdgeField } from './edge-field.js';
import { Correlator, type Grid, type Spectra } from './fourier.js';
import type { Pair } from './homography.js';
import { PATCH } from './tuning.js';

/** Where a patch of one field fits another best, in cells. */
export interface PatchMatch extends Pair {
  /** The normalised correlation there, up to 1. */
  likeness: number;
  /** The best correlation elsewhere, as a share of this. It is near 1 along a plain line, and in a pattern. */
  ambiguity: number;
}

/** Shifts within this many cells of a peak belong to it. */
const PEAK_RADIUS = 2;

/** The sum of the squares of a field, and its count of known cells, in the square about a point between cells. */
function contentAt(field: EdgeField, [x, y]: Point, side: number): { energy: number; known: number } {
  const { width, height, real, imaginary } = field;
  const [left, right] = [Math.max(0, x - side / 2), Math.min(width, x + side / 2)];
  let [energy, known] = [0, 0];
  for (let row = Math.max(0, y - side / 2); row < Math.min(height, y + side / 2); row++)
    for (let at = row * width + left; at < row * width + right; at++) {
      energy += real[at] * real[at] + imaginary[at] * imaginary[at];
      known += field.known[at];
    }
  return { energy, known };
}

/** Where the parabola through three values peaks, from the middle one. */
const vertex = (before: number, at: number, after: number): number =>
  (before - after) / (2 * (before - 2 * at + after)) || 0;

/** Looks for square patches of one field in another that is roughly aligned with it. */
export class PatchMatcher {
  private readonly correlator: Correlator;
  private readonly grids: Spectra[];
  /** How far a patch may have moved, in cells. */
  readonly reach: number;

  /** @param side Of a patch, in cells. @param window The side of the square that it is looked for in: a power of two. */
  constructor(
    readonly side: number,
    readonly window: number,
  ) {
    this.correlator = new Correlator(window);
    this.grids = [0, 1].map(() => [this.correlator.grid(), this.correlator.grid()]);
    this.reach = (window - side) / 2 + PATCH.extra;
  }

  /** The middles of those patches, on a regular grid, that show something and lie on both fields. */
  spots(field: EdgeField, other: EdgeField, spacing: number): Point[] {
    const { side } = this;
    const along = (length: number): number[] => {
      const count = Math.max(0, Math.floor((length - side) / spacing) + 1);
      const first = Math.floor((length - (count - 1) * spacing) / 2);
      return Array.from({ length: count }, (_, i) => first + i * spacing);
    };
    return along(field.height)
      .flatMap((y) => along(field.width).map((x): Point => [x, y]))
      .filter((spot) => {
        const { energy, known } = contentAt(field, spot, side);
        const least = PATCH.leastKnown * side ** 2;
        return (
          known >= least &&
          energy >= PATCH.leastEnergy * side ** 2 &&
          contentAt(other, spot, side).known >= least
        );
      });
  }

  /** The best place for the patch at each spot. A patch is left out if it fits best at the end of its reach. */
  match(field: EdgeField, other: EdgeField, spots: readonly Point[]): PatchMatch[] {
    const matches: PatchMatch[] = [];
    for (let i = 0; i < spots.length; i += 2) {
      const two = spots.slice(i, i + 2);
      two.forEach((spot, part) => {
        this.cut(this.grids[part][0], field, spot, this.side);
        this.cut(this.grids[part][1], other, spot, this.correlator.size);
      });
      const surfaces = this.correlator.correlate(this.grids[0], this.grids[two.length - 1]);
      two.forEach((from, part) => {
        const peak = this.peakOf(surfaces, part);
        if (!peak) return;
        const to: Point = [from[0] + peak.shift[0], from[1] + peak.shift[1]];
        const energy =
          contentAt(field, from, this.side).energy *
          contentAt(other, [Math.round(to[0]), Math.round(to[1])], this.side).energy;
        const likeness = peak.height / Math.sqrt(energy);
        if (likeness >= PATCH.leastLikeness)
          matches.push({ from, to, likeness, ambiguity: peak.second / peak.height });
      });
    }
    return matches;
  }

  /** Writes the spectrum of a square of a field into a grid. */
  private cut(grid: Grid, { width, height, real, imaginary }: EdgeField, [x, y]: Point, side: number): void {
    const { size } = this.correlator;
    const [left, right] = [Math.max(0, x - side / 2), Math.min(width, x + side / 2)];
    grid.fill(0);
    for (let row = Math.max(0, y - side / 2); row < Math.min(height, y + side / 2); row++) {
      let to = 2 * ((row - y + size / 2) * size + left - x + size / 2);
      for (let at = row * width + left; at < row * width + right; at++) {
        grid[to++] = real[at];
        grid[to++] = imaginary[at];
      }
    }
    this.correlator.transform(grid);
  }

  private peakOf(surfaces: Grid, part: number): { shift: Point; height: number; second: number } | undefined {
    const { reach } = this;
    const { size } = this.correlator;
    const at = (x: number, y: number): number =>
      surfaces[2 * ((y & (size - 1)) * size + (x & (size - 1))) + part];
    let [bestX, bestY, height, second] = [reach, reach, 0, 0];
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++)
        if (at(x, y) > height) {
          height = at(x, y);
          bestX = x;
          bestY = y;
        }
    if (Math.max(Math.abs(bestX), Math.abs(bestY)) === reach) return undefined;
    for (let y = -reach; y <= reach; y++)
      for (let x = -reach; x <= reach; x++)
        if (at(x, y) > second && Math.max(Math.abs(x - bestX), Math.abs(y - bestY)) > PEAK_RADIUS)
          second = at(x, y);
    const shift: Point = [
      bestX + vertex(at(bestX - 1, bestY), height, at(bestX + 1, bestY)),
      bestY + vertex(at(bestX, bestY - 1), height, at(bestX, bestY + 1)),
    ];
    return { shift, height, second };
  }
}
