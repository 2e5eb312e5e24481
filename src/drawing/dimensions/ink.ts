import { sum } from '../../geometry/numbers.js';
import { distance, type Point } from '../../geometry/point.js';
import { sample } from '../../raster/bilinear.js';
import { lumaAt, type Bitmap } from '../../raster/pixels.js';
import { Axis } from '../../geometry/axis.js';
import { SCAN } from './tuning.js';

// All lengths here are the bitmap's own pixels.

/** Darkness from 0 to 1, along and across a line. */
export type Ink = (along: number, across: number) => number;

export const steps = (from: number, to: number, step = 1): number[] =>
  Array.from({ length: Math.max(0, Math.floor((to - from) / step + 1e-9) + 1) }, (_, i) => from + i * step);

export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

export function inkOn(bitmap: Bitmap, axis: Axis): Ink {
  const { width, height } = bitmap;
  const darkness = (x: number, y: number): number =>
    x < 0 || y < 0 || x >= width || y >= height ? 0 : 1 - lumaAt(bitmap, y * width + x) / 255;
  return (along, across) => {
    const [x, y] = axis.toPicture(along, across);
    return sample(darkness, x - 0.5, y - 0.5);
  };
}

/** A thin straight line, as far as it is drawn. */
export interface InkLine {
  axis: Axis;
  width: number;
  /** The darkness around it, and how much darker its middle is. */
  paper: number;
  contrast: number;
}

/** The direction and offset of the clearest ridge of ink near a point. Nearer lines are preferred. */
function roughAxis(bitmap: Bitmap, point: Point, reach: number): Axis {
  let best = { score: -Infinity, axis: new Axis(point, [1, 0]) };
  const places = steps(-SCAN.seed, SCAN.seed, 2);
  const beside = SCAN.widest / 2 + 1;
  const offsets = steps(-Math.ceil(reach) - beside, Math.ceil(reach) + beside);
  for (const degrees of steps(0, 179, SCAN.angleStep)) {
    const axis = new Axis(point, [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)]);
    const ink = inkOn(bitmap, axis);
    const profile = offsets.map((across) => {
      const values = places.map((along) => ink(along, across));
      return quantile(values, 0.2) + sum(values) / values.length / 4;
    });
    for (let i = beside; i < offsets.length - beside; i++) {
      const paper = Math.max(
        Math.min(...profile.slice(i - beside, i)),
        Math.min(...profile.slice(i + 1, i + 1 + beside)),
      );
      const score = (profile[i] - paper) / (1 + Math.abs(offsets[i]) / (reach + 1));
      if (score > best.score) best = { score, axis: new Axis(axis.toPicture(0, offsets[i]), axis.direction) };
    }
  }
  return best.axis;
}

/** The line through the middles of the ink over a span, by medians, so that marks and text do not move it. */
export function refitted(bitmap: Bitmap, line: InkLine, from: number, to: number): InkLine {
  const ink = inkOn(bitmap, line.axis);
  const half = Math.ceil(line.width / 2 + 1);
  const offsets = steps(-half, half, 0.5);
  const middles = steps(from, to, Math.max(1, (to - from) / SCAN.samples)).flatMap((along): Point[] => {
    const weights = offsets.map((across) => Math.max(0, ink(along, across) - line.paper));
    const isPlain =
      Math.max(...weights) > line.contrast / 2 && sum(weights) / 2 < 1.5 * line.width * line.contrast;
    return isPlain ? [[along, sum(weights.map((weight, i) => weight * offsets[i])) / sum(weights)]] : [];
  });
  const apart = middles.length >> 1;
  if (apart < 2) return line;
  const slope = quantile(
    middles.slice(apart).map(([x, y], i) => (y - middles[i][1]) / (x - middles[i][0])),
    0.5,
  );
  const offset = quantile(
    middles.map(([x, y]) => y - slope * x),
    0.5,
  );
  return {
    ...line,
    axis: Axis.through(line.axis.toPicture(0, offset), line.axis.toPicture(1, offset + slope)),
  };
}

function measured(bitmap: Bitmap, axis: Axis): InkLine {
  const ink = inkOn(bitmap, axis);
  const places = steps(-SCAN.seed, SCAN.seed);
  const profile = steps(-SCAN.widest, SCAN.widest, 0.5).map((across) =>
    quantile(
      places.map((along) => ink(along, across)),
      0.5,
    ),
  );
  const middle = profile.length >> 1;
  const sides = [profile.slice(0, middle).reverse(), profile.slice(middle)];
  const paper = Math.max(...sides.map((side) => Math.min(...side)));
  const contrast = Math.max(...profile.slice(middle - 2, middle + 3)) - paper;
  const width =
    sum(sides.map((side) => side.findIndex((value, i) => i > 0 && value < paper + contrast / 2))) / 2;
  return { axis, paper, contrast, width };
}

/** The thin line that passes within `reach` of a point. Its axis starts beside the point. */
export function inkLineAt(bitmap: Bitmap, point: Point, reach: number): InkLine | undefined {
  const rough = measured(bitmap, roughAxis(bitmap, point, reach));
  const line = measured(bitmap, refitted(bitmap, rough, -SCAN.seed, SCAN.seed).axis);
  const isLine = line.contrast >= SCAN.contrast && line.width > 0 && line.width <= SCAN.widest;
  return isLine && distance(line.axis.origin, point) <= reach + line.width / 2 ? line : undefined;
}

/** How far a line is drawn from a place, up its axis or down. */
export function endOf(
  bitmap: Bitmap,
  { axis, paper, contrast }: InkLine,
  start: number,
  heading: number,
  maxLength: number,
): number {
  const ink = inkOn(bitmap, axis);
  let last = start;
  for (
    let along = start;
    Math.abs(along - last) <= SCAN.hole && Math.abs(along) <= maxLength;
    along += heading
  )
    if (Math.max(ink(along, -0.5), ink(along, 0.5)) > paper + SCAN.drawn * contrast) last = along;
  return last;
}
