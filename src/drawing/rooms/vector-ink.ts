import { winding } from '../../geometry/polygon.js';
import type { Point } from '../../geometry/point.js';
import { endsOf, type SegmentIndex } from '../segments.js';
import type { Drawing, Fill, Pen } from '../types.js';
import {
  along,
  axisOf,
  boxAround,
  BoxIndex,
  boxOf,
  crossing,
  distance,
  endOf,
  pointAt,
  scaled,
  sine,
  sum,
} from './geometry.js';
import { channelsOf, darkness, type Ink, type Line } from './ink.js';
import { mergeCollinear } from './lines.js';
import { LINES, VECTORS } from './tuning.js';

const ringsOf = ({ rings }: Fill): Point[][] =>
  rings.map((ring) =>
    Array.from({ length: ring.length / 2 }, (_, i): Point => [ring[2 * i], ring[2 * i + 1]]),
  );

/** A saturated colour counts as black, as it marks a layer and not a lesser line. */
function weightOf({ width, color, isFillEdge }: Pen): number {
  return isFillEdge ? 0 : Math.max(width, VECTORS.hairline) * (1 - Math.min(...channelsOf(color)) / 255);
}

function linesOf(drawing: Drawing, metersPerPixel: number): Line[] {
  const weights = drawing.pens.map((pen) => weightOf(pen) * metersPerPixel);
  const lines: Line[] = [];
  drawing.penOf.forEach((pen, index) => {
    const [from, to] = endsOf(drawing, index);
    if (distance(from, to) * metersPerPixel < LINES.shortestSegment) return;
    const { width, color, isDashed } = drawing.pens[pen];
    const { origin, direction, length } = axisOf(scaled(from, metersPerPixel), scaled(to, metersPerPixel));
    lines.push({
      origin,
      direction,
      length,
      weight: weights[pen],
      width: width * metersPerPixel,
      color,
      isDashed,
    });
  });
  return lines;
}

/** The darkness of the topmost fill, at a point in pixels. */
function tonesOf(drawing: Drawing): (point: Point) => number {
  const fills = new BoxIndex(
    drawing.fills.map((fill) => ({ fill, rings: ringsOf(fill) })),
    ({ rings }) => boxAround(rings.flat()),
  );
  return (point) => {
    const top = fills
      .search([...point, ...point])
      .sort((a, b) => b.fill.path - a.fill.path)
      .find(({ fill, rings }) => {
        const count = sum(rings.map((ring) => winding(ring, point)));
        return fill.isEvenOdd ? count % 2 : count;
      });
    if (!top) return 0;
    const [red, green, blue] = channelsOf(top.fill.color);
    return top.fill.isPattern ? VECTORS.patternTone : darkness(red, green, blue);
  };
}

export function vectorInk(drawing: Drawing, index: SegmentIndex, metersPerPixel: number): Ink {
  const toneAt = tonesOf(drawing);
  const tolerance = Math.min(VECTORS.tolerance * metersPerPixel, LINES.widestTolerance);
  const precision = { tolerance, weightRatio: VECTORS.weightRatio };
  return {
    ...precision,
    lines: mergeCollinear(linesOf(drawing, metersPerPixel), precision),
    sigma: VECTORS.sigma * metersPerPixel,
    toneAt: (point) => toneAt(scaled(point, 1 / metersPerPixel)),
    crossings(inMeters, leastSine = 0): number[] {
      const probe = axisOf(
        scaled(inMeters.origin, 1 / metersPerPixel),
        scaled(endOf(inMeters), 1 / metersPerPixel),
      );
      return index.search(boxOf(probe)).flatMap((found) => {
        if (drawing.pens[drawing.penOf[found]].isDashed) return [];
        const segment = axisOf(...endsOf(drawing, found));
        if (Math.abs(sine(probe, segment)) < leastSine) return [];
        const t = crossing(probe, segment);
        const onSegment = along(segment, pointAt(probe, t));
        return t >= 0 && t <= probe.length && onSegment >= 0 && onSegment <= segment.length
          ? [t * metersPerPixel]
          : [];
      });
    },
  };
}
