import type { Point } from '../../geometry/point.js';
import type { Bitmap } from '../../raster/pixels.js';
import { axisOf, endOf, pointAt } from './geometry.js';
import type { Ink, Line } from './ink.js';
import { mergeCollinear } from './lines.js';
import { marksIn } from './profile.js';
import { Tones } from './tones.js';
import { traceLines, type Trace } from './tracing.js';
import { RASTERS } from './tuning.js';

export function rasterInk(bitmap: Bitmap, metersPerPixel: number): Ink {
  const finest = metersPerPixel / bitmap.scale;
  const step = Math.max(
    1,
    Math.floor(RASTERS.pixel / finest),
    Math.ceil(Math.sqrt((bitmap.width * bitmap.height) / RASTERS.mostPixels)),
  );
  const tones = new Tones(bitmap, step);
  const pixel = finest * step;
  const [left, top] = bitmap.origin.map((value) => value * metersPerPixel + pixel / 2);
  const toMeters = ([x, y]: Point): Point => [left + x * pixel, top + y * pixel];
  const toPixels = ([x, y]: Point): Point => [(x - left) / pixel, (y - top) / pixel];
  const widestStroke = Math.max(RASTERS.widestStrokePixels, RASTERS.widestStroke / pixel);
  const lineOf = (trace: Trace): Line => ({
    origin: toMeters(trace.origin),
    direction: trace.direction,
    length: trace.length * pixel,
    weight: trace.weight * pixel,
    width: trace.weight * pixel,
    color: trace.weight
      ? tones.colorAt([0.2, 0.4, 0.6, 0.8].map((share) => pointAt(trace, share * trace.length)))
      : 0,
    isDashed: false,
  });
  const precision = { tolerance: RASTERS.tolerance * pixel, weightRatio: RASTERS.weightRatio };
  return {
    ...precision,
    lines: mergeCollinear(traceLines(tones, widestStroke).map(lineOf), precision),
    sigma: RASTERS.sigma * pixel,
    toneAt: (point) => tones.at(...toPixels(point)),
    crossings(inMeters): number[] {
      const probe = axisOf(toPixels(inMeters.origin), toPixels(endOf(inMeters)));
      const profile = new Float32Array(Math.ceil(probe.length) + 1).map((_, t) =>
        tones.at(...pointAt(probe, t)),
      );
      return marksIn(profile, widestStroke).flatMap(({ at, weight }) => (weight ? [at * pixel] : []));
    },
  };
}
