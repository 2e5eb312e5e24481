import { luma } from '../../raster/pixels.js';
import { cached } from '../../cached.js';
import { distance, type Point } from '../../geometry/point.js';
import { endsOf, type Vectors } from '../segments.js';
import { ENDS_ON_CURVE, STARTS_ON_CURVE, type Drawing, type Pen } from '../types.js';
import { VECTORS } from './tuning.js';
import type { Line, Reach, Surroundings } from './types.js';

const darknessOf = (color: number): number => 1 - luma(color >> 16, (color >> 8) & 255, color & 255) / 255;

const isVisible = ({ color }: Pen): boolean => darknessOf(color) >= VECTORS.minDarkness;

function boldnessOf({ width, color, isDashed, isFillEdge }: Pen): number {
  const isSolid = isFillEdge || width >= VECTORS.minWall;
  const size = isSolid ? VECTORS.fillEdge : Math.max(width, VECTORS.hairline);
  return size * Math.sqrt(darknessOf(color)) * (isDashed ? VECTORS.dashed : 1);
}

/** Half the widest stroke. The index holds the middle of each stroke, so a search has to reach this much further. */
const widestHalf = cached(({ pens }: Drawing) =>
  pens.reduce((widest, { width }) => (width >= VECTORS.minWall ? Math.max(widest, width / 2) : widest), 0),
);

/** The two sides of a wide stroke. They run on by half its width, so that they meet at an outer corner. */
function facesOf({ from, to, boldness }: Line, width: number): Line[] {
  const share = width / 2 / distance(from, to);
  const [x, y] = [share * (to[0] - from[0]), share * (to[1] - from[1])];
  return [-1, 1].map((side) => ({
    from: [from[0] - x - side * y, from[1] - y + side * x],
    to: [to[0] + x - side * y, to[1] + y + side * x],
    hasEnd: [false, false],
    boldness,
  }));
}

function linesOf(drawing: Drawing, segment: number): Line[] {
  const pen = drawing.pens[drawing.penOf[segment]];
  const flags = drawing.flagsOf[segment];
  const [from, to] = endsOf(drawing, segment);
  if (from[0] === to[0] && from[1] === to[1]) return [];
  const hasEnd: Line['hasEnd'] = [!(flags & STARTS_ON_CURVE), !(flags & ENDS_ON_CURVE)];
  const line = { from, to, hasEnd, boldness: boldnessOf(pen) };
  return pen.width >= VECTORS.minWall ? facesOf(line, pen.width) : [line];
}

/** The lines of a vector drawing that a pointer can reach. */
export function vectorsNear({ drawing, index }: Vectors, pointer: Point, reach: Reach): Surroundings {
  const segments = index.nearest(pointer, reach.point + widestHalf(drawing), VECTORS.maxSegments, (segment) =>
    isVisible(drawing.pens[drawing.penOf[segment]]),
  );
  const lines = segments.flatMap((segment) => linesOf(drawing, segment));
  return { pointer, reach, lines, sigma: VECTORS.sigma, gap: VECTORS.gap };
}
