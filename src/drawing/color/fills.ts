import simplify from 'simplify-js';
import { cached } from '../../cached.js';
import { boundsOf, boxContainsPoint, boxesOverlap, type Box } from '../../geometry/box.js';
import { filledBy, intersect, offset, subtract, unite } from '../../geometry/clipping.js';
import type { Point } from '../../geometry/point.js';
import { polygonArea, polygonContains, type Polygon } from '../../geometry/polygon-with-holes.js';
import { signedArea } from '../../geometry/polygon.js';
import { luma } from '../../raster/pixels.js';
import { VECTORS } from '../snap/tuning.js';
import type { ClipOutline, Drawing, Fill } from '../types.js';
import { FILLS } from './tuning.js';

const ringsOf = ({ rings }: Fill): Point[][] =>
  rings.map((ring) =>
    Array.from({ length: ring.length / 2 }, (_, i): Point => [ring[2 * i], ring[2 * i + 1]]),
  );

const boxOf = cached((fill: Fill): Box => boundsOf(ringsOf(fill).flat()));

const insideOf = cached(({ rings, isEvenOdd }: ClipOutline) => filledBy(rings, isEvenOdd));

const paintedBy = cached((fill: Fill): Polygon[] =>
  (fill.clips ?? []).reduce(
    (painted, clip) => intersect(painted, insideOf(clip)),
    filledBy(ringsOf(fill), fill.isEvenOdd),
  ),
);

/** Lettering and symbols are dark, and the masks behind them are white. */
function mayBeLettering({ color }: Fill): boolean {
  const channels = [color >> 16, (color >> 8) & 255, color & 255] as const;
  return Math.min(...channels) >= FILLS.white || luma(...channels) <= FILLS.dark;
}

/** The parts of what some fills paint that are too wide to be lettering, such as a building. */
function wideParts(fills: readonly Fill[], width: number): Polygon[] {
  return unite(fills.flatMap(paintedBy)).filter(
    (part) => polygonArea(part) > width ** 2 && offset([part], -width / 2).length,
  );
}

/** Curves come as thousands of chords. */
function simplified({ outline, holes }: Polygon): Polygon {
  const [outer, ...inner] = [outline, ...holes].map((ring) =>
    simplify(
      [...ring, ring[0]].map(([x, y]) => ({ x, y })),
      FILLS.stray,
      true,
    )
      .slice(1)
      .map(({ x, y }): Point => [x, y]),
  );
  return { outline: outer, holes: inner.filter(({ length }) => length > 2) };
}

/** A region with the lines and symbols that cut into it, such as the stripes of a car park. */
function withMarkings(region: Polygon, sheetSide: number): Polygon {
  const half = (FILLS.line * sheetSide) / 2;
  const [{ outline, holes } = region] = offset(offset([region], half), -half).sort(
    (a, b) => polygonArea(b) - polygonArea(a),
  );
  const minHole = (FILLS.symbol * sheetSide) ** 2;
  return simplified({ outline, holes: holes.filter((hole) => Math.abs(signedArea(hole)) > minHole) });
}

/** Where one flat colour shows on a drawing. Lettering on it takes nothing away. */
function regionsOf({ fills, width, height }: Drawing, color: number): Polygon[] {
  const isOwn = (fill: Fill): boolean => fill.color === color && !fill.isPattern;
  const box = boundsOf(
    fills
      .filter(isOwn)
      .map(boxOf)
      .flatMap(([left, top, right, bottom]): Point[] => [
        [left, top],
        [right, bottom],
      ]),
  );
  // Fills that follow each other are clipped together, since a program may paint one area as thousands of triangles.
  const runs: Fill[][] = [];
  for (const fill of fills.slice(fills.findIndex(isOwn))) {
    if (!boxesOverlap(box, boxOf(fill))) continue;
    if (runs.length && isOwn(runs.at(-1)![0]) === isOwn(fill)) runs.at(-1)!.push(fill);
    else runs.push([fill]);
  }
  const shown = runs.reduce<Polygon[]>((below, run) => {
    if (isOwn(run[0])) return unite([...below, ...run.flatMap(paintedBy)]);
    return subtract(below, [
      ...run.filter((fill) => !mayBeLettering(fill)).flatMap(paintedBy),
      ...wideParts(run.filter(mayBeLettering), FILLS.lettering * Math.min(width, height)),
    ]);
  }, []);
  // Closes the seams between its triangles, and then drops the threads that show through the seams of others.
  return [1, -2, 1]
    .reduce((parts, by) => offset(parts, by * VECTORS.gap), shown)
    .map(simplified)
    .filter(({ outline }) => outline.length > 2);
}

/** Each move of the pointer asks again, so a colour's regions are worked out once. */
const knownRegions = cached((_: Drawing) => new Map<number, Polygon[]>());

const wholeRegionsIn = cached(({ width, height }: Drawing) =>
  cached((region: Polygon) => withMarkings(region, Math.min(width, height))),
);

/** The flat fill that shows around a point, less what is painted over it. */
export function fillAt(drawing: Drawing, point: Point): { region: Polygon; color: number } | undefined {
  const top = drawing.fills.findLast(
    (fill) =>
      !mayBeLettering(fill) &&
      boxContainsPoint(boxOf(fill), point) &&
      paintedBy(fill).some((part) => polygonContains(part, point)),
  );
  if (!top || top.isPattern) return undefined;
  const known = knownRegions(drawing);
  if (!known.has(top.color)) known.set(top.color, regionsOf(drawing, top.color));
  const region = known.get(top.color)!.find((part) => polygonContains(part, point));
  return region && { region: wholeRegionsIn(drawing)(region), color: top.color };
}
