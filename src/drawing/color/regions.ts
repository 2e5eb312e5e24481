import { contours } from 'd3-contour';
import simplify from 'simplify-js';
import { cached } from '../../cached.js';
import { boundsOf, padBox } from '../../geometry/box.js';
import { distance, type Point } from '../../geometry/point.js';
import { sum } from '../../geometry/numbers.js';
import { signedArea } from '../../geometry/polygon.js';
import type { Room, RoomReadings } from '../rooms/types.js';
import type { Bitmap } from '../../raster/pixels.js';
import { floodFrom, type Flood } from './flood.js';
import { ColorGrid } from './grid.js';
import { COLOR } from './tuning.js';

/** A tolerance at which the region grows more slowly than at those beside it. */
interface Plateau {
  tolerance: number;
  cells: number;
  /** From the tolerance before to that after, as a share of its cells. */
  growth: number;
}

const wholeGridOf = cached(
  (bitmap: Bitmap) => new ColorGrid(bitmap, [-Infinity, -Infinity, Infinity, Infinity]),
);

/** The maximally stable regions (Matas et al., 2002), the smallest first. */
function plateausOf({ counts }: Flood, maxCells: number): Plateau[] {
  const all = COLOR.tolerances.slice(1, -1).map((tolerance, i): Plateau => {
    const [before, cells, after] = [i, i + 1, i + 2].map((at) => counts[COLOR.tolerances[at]]);
    const isUsable = cells >= COLOR.minCells && cells <= maxCells;
    return { tolerance, cells, growth: isUsable ? (after - before) / cells : Infinity };
  });
  const isBetter = (one: Plateau, other: Plateau): boolean =>
    one.growth < other.growth || (one.growth === other.growth && one.tolerance > other.tolerance);
  const isRival = (one: Plateau, other: Plateau): boolean =>
    Math.abs(all.indexOf(one) - all.indexOf(other)) === 1 ||
    Math.abs(one.cells / other.cells - 1) < COLOR.sameArea;
  return all.filter(
    (one) =>
      one.growth <= COLOR.maxGrowth && !all.some((other) => isRival(one, other) && isBetter(other, one)),
  );
}

/** A closed ring as an open one of few vertices. Chords cut a curve short, so they are moved out to keep its area. */
function simplified(ring: Point[]): Point[] {
  const kept = simplify(
    ring.map(([x, y]) => ({ x, y })),
    COLOR.stray,
    true,
  )
    .map(({ x, y }): Point => [x, y])
    .slice(1);
  const chords = kept.map((_, i): Point => {
    const [before, after] = [kept.at(i - 1)!, kept[(i + 1) % kept.length]];
    return [(after[0] - before[0]) / 2, (after[1] - before[1]) / 2];
  });
  const shift = (signedArea(ring) - signedArea(kept)) / sum(chords.map((chord) => Math.hypot(...chord)));
  return kept.map(([x, y], i) => {
    const share = shift / Math.hypot(...chords[i]);
    return [x + share * chords[i][1], y - share * chords[i][0]];
  });
}

function regionAt(grid: ColorGrid, { levels, counts }: Flood, { cells, growth }: Plateau): Room {
  const { width, height } = grid;
  // The edge lies halfway between the region's own grain and the colour around it.
  const alike = [...counts.keys()].filter((level) => Math.abs(counts[level] / cells - 1) < COLOR.sameArea);
  const tolerance = (alike[0] + alike.at(-1)!) / 2;
  const inverted = Array.from(levels, (level) => -level);
  const polygons = contours().size([width, height]).contour(inverted, -tolerance).coordinates as Point[][][];
  const sizeOf = (ring: Point[]): number => Math.abs(signedArea(ring));
  const [outer, ...inner] = polygons.sort((a, b) => sizeOf(b[0]) - sizeOf(a[0]))[0];
  const thinned = (ring: Point[]): Point[] => simplified(ring).map((point) => grid.toPicture(point));
  const outline = thinned(outer);
  const holes = inner.filter((ring) => sizeOf(ring) > COLOR.minHole * cells).map(thinned);
  // Another tolerance moves all of the edge at once. Each vertex's sigma is such that the area's comes to that.
  const sides = outline.map((to, i) => distance(outline.at(i - 1)!, to) / grid.cellSize);
  const areaSigma = Math.hypot((growth * cells) / 2, COLOR.edgeSigma * sum(sides));
  const sigma = (grid.cellSize * areaSigma) / Math.hypot(...sides);
  const [left, top, right, bottom] = boundsOf(outer);
  const isCut = Math.min(left, top, width - right, height - bottom) < 0.25;
  const doubt = isCut ? 'open-side' : growth > COLOR.clearGrowth ? 'ambiguous' : undefined;
  return { outline, holes: holes.filter(({ length }) => length > 2), sigma, ...(doubt && { doubt }) };
}

function regionsIn(grid: ColorGrid, point: Point, maxShare: number): RoomReadings | undefined {
  if (!grid.width || !grid.height) return undefined;
  const flood = floodFrom(grid, point);
  const readings = plateausOf(flood, maxShare * grid.width * grid.height)
    .map((plateau) => regionAt(grid, flood, plateau))
    .filter(({ outline }) => outline.length > 2);
  return readings.length
    ? {
        readings,
        best: Math.max(
          0,
          readings.findIndex(({ doubt }) => !doubt),
        ),
      }
    : undefined;
}

/** The patch of one colour around a point, such as a pond, a lawn or a roof. */
export function regionsByColor(bitmap: Bitmap, point: Point): RoomReadings | undefined {
  const whole = wholeGridOf(bitmap);
  const rough = regionsIn(whole, point, COLOR.maxShare);
  if (whole.step === 1) return rough;
  // A second look, at the region alone, has finer cells.
  const outline = rough?.readings[rough.best].outline ?? [point];
  const [left, top, right, bottom] = boundsOf(outline);
  const border = Math.max((right - left) / 4, (bottom - top) / 4, COLOR.minCells * whole.cellSize);
  const fine = regionsIn(new ColorGrid(bitmap, padBox(boundsOf(outline), border)), point, 1);
  const best = fine?.readings[fine.best];
  if (!best || best.doubt) return rough;
  const areaOf = (room: Room): number => Math.abs(signedArea(room.outline));
  const others =
    rough?.readings.filter((one) => Math.abs(areaOf(one) / areaOf(best) - 1) > COLOR.sameArea) ?? [];
  const readings = [best, ...others].sort((a, b) => areaOf(a) - areaOf(b));
  return { readings, best: readings.indexOf(best) };
}
