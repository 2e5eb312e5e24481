import { cached } from '../../cached.js';
import { tryCalibration } from '../../calibration/errors.js';
import { HORIZON } from '../../calibration/tuning.js';
import type { Pixel } from '../../calibration/types.js';
import { unwrap } from '../../geodesy/ellipsoid.js';
import { distance } from '../../geodesy/inverse.js';
import type { LngLat, Projection } from '../../geodesy/types.js';
import { middleOf, type Point } from '../../geometry/point.js';
import { reportMessage } from '../../messages/en/report.js';
import { paceWithin } from '../../pacer.js';
import { shownOutline, subdivided } from '../../project/extent.js';
import { clipPolygon } from '../../geometry/polygon.js';
import { boundsOf } from '../../geometry/box.js';
import { isScalable } from '../../project/kind.js';
import type { Pixels } from '../../raster/pixels.js';
import { sampleColorInto } from '../../raster/bilinear.js';
import { forEachStrip, paintInStrips } from './bulk.js';
import {
  cannot,
  stageOf,
  graphicsOf,
  imageOf,
  largestScale,
  placedCalibration,
  SAFE_PIXELS,
  type Graphics,
  type WriteContext,
} from './context.js';

/** Two pictures of this size fit in a browser tab. */
const MAX_PIXELS = 64e6;
/** A drawing has no pixels of its own, so it gets about this many. */
const DRAWING_PIXELS = 24e6;
/** In pixels: the calibration is evaluated at the corners of cells this wide, and interpolated within them. */
const CELL = 8;

/** A picture whose rows run east and whose columns run south in some system. */
export interface Rectified extends Pixels {
  left: number;
  top: number;
  pixelSize: Point;
}

/** The part of the picture that is on the ground, with its middle there and its extent in metres. */
export function groundOf({ sheet }: WriteContext): { outline: Pixel[]; middle: LngLat; extent: number } {
  imageOf(sheet);
  const calibration = placedCalibration(sheet);
  const outline = clipPolygon(shownOutline(sheet), calibration.inverseDepth, HORIZON.exported);
  if (!outline.length) throw cannot(reportMessage('rectify.beyondHorizon'));
  const middle = calibration.toLngLat(middleOf(outline));
  const radii = outline.map(
    (pixel) => tryCalibration(() => distance(middle, calibration.toLngLat(pixel))) ?? 2e7,
  );
  return { outline, middle, extent: 2 * Math.max(...radii) };
}

/** No browser tells its limit, so a canvas just past that of iOS is tried. */
const maxPixelsOf = cached((graphics: Graphics): number => {
  const side = Math.ceil(1.01 * Math.sqrt(SAFE_PIXELS));
  try {
    const trial = graphics.canvas(side, side);
    trial.fillRect(0, 0, 1, 1);
    const isDrawn = trial.getImageData(0, 0, 1, 1).data[3] > 0;
    trial.canvas.width = 1;
    return isDrawn ? MAX_PIXELS : SAFE_PIXELS;
  } catch {
    return SAFE_PIXELS;
  }
});

function fittingScale(context: WriteContext, width: number, height: number): number {
  const safe = largestScale(width, height);
  return safe >= 1 ? 1 : Math.min(1, largestScale(width, height, maxPixelsOf(graphicsOf(context))));
}

/** The picture's pixels, transparent outside an outline, and how many they are for each of the sheet's. */
async function sourceOf(
  context: WriteContext,
  outline: readonly Pixel[],
): Promise<{ source: Pixels; scale: number }> {
  const image = imageOf(context.sheet);
  const wanted = isScalable(image) ? Math.sqrt(DRAWING_PIXELS / (image.width * image.height)) : 1;
  const scale = wanted * fittingScale(context, wanted * image.width, wanted * image.height);
  const [graphics, { pace }] = [graphicsOf(context), context];
  const canvas = await graphics.draw(image, scale, paceWithin(pace, 0, 0.6));
  canvas.resetTransform();
  canvas.globalCompositeOperation = 'destination-in';
  await paintInStrips(graphics, canvas, paceWithin(pace, 0.6, 0.8), () => {
    for (const [x, y] of outline) canvas.lineTo(x * scale, y * scale);
    canvas.fill();
  });
  const { width, height } = canvas.canvas;
  const data = new Uint8ClampedArray(4 * width * height);
  await forEachStrip(canvas.canvas, paceWithin(pace, 0.8, 1), (top, rows) =>
    data.set(canvas.getImageData(0, top, width, rows).data, 4 * width * top),
  );
  return { source: { width, height, data }, scale };
}

/** Redraws the picture north-up in a system, at about its own sharpness. */
export async function rectify(
  context: WriteContext,
  system: Pick<Projection, 'toPlane' | 'toLngLat'>,
): Promise<Rectified> {
  const calibration = placedCalibration(context.sheet);
  const { outline, middle } = groundOf(context);
  const { source, scale } = await sourceOf(stageOf(context, 0, 0.3), outline);
  const project = ([lng, lat]: LngLat): Point => system.toPlane([unwrap(lng, middle[0]), lat]);
  const edge = subdivided(outline, 32).flatMap((pixel) =>
    [tryCalibration(() => project(calibration.toLngLat(pixel)))].filter((point) => !!point),
  );
  const [left, bottom, right, top] = boundsOf(edge);
  if (!Number.isFinite(right - left + top - bottom)) throw cannot(reportMessage('rectify.beyondSystem'));
  const [x, y] = project(middle);
  const step = 1e-4 * (right - left);
  const ends: Point[] = [
    [x + step, y],
    [x, y + step],
  ];
  const meters = calibration.metersPerPixel(middleOf(outline)) / scale;
  const [across, down] = ends.map(
    (end, axis) =>
      ((axis ? top - bottom : right - left) * distance(middle, system.toLngLat(end))) / step / meters,
  );
  const shrink = fittingScale(context, across, down);
  if (scale * shrink < 1 && !isScalable(imageOf(context.sheet)))
    context.note(reportMessage('rectify.reduced', { percent: Math.floor(100 * scale * shrink) }));
  const [width, height] = [across, down].map((size) => Math.max(1, Math.round(size * shrink)));
  const pixelSize: Point = [(right - left) / width, (top - bottom) / height];

  const cornersAt = (row: number): Pixel[] =>
    Array.from({ length: Math.ceil(width / CELL) + 1 }, (_, i) => {
      const point: Point = [left + i * CELL * pixelSize[0], top - row * pixelSize[1]];
      return tryCalibration(() => calibration.toPixel(system.toLngLat(point))) ?? [NaN, NaN];
    });
  const data = new Uint8ClampedArray(4 * width * height);
  let lower = cornersAt(0);
  for (let start = 0; start < height; start += CELL) {
    await context.pace(0.3 + (0.7 * start) / height);
    const upper = lower;
    lower = cornersAt(start + CELL);
    for (let row = start; row < Math.min(height, start + CELL); row++) {
      const t = (row + 0.5 - start) / CELL;
      const line = upper.map((corner, i) =>
        corner.map((value, axis) => scale * (value + t * (lower[i][axis] - value))),
      );
      for (let column = 0; column < width; column++) {
        const cell = Math.floor(column / CELL);
        const [from, to, s] = [line[cell], line[cell + 1], (column + 0.5) / CELL - cell];
        sampleColorInto(
          data,
          4 * (row * width + column),
          source,
          from[0] + s * (to[0] - from[0]),
          from[1] + s * (to[1] - from[1]),
        );
      }
    }
  }
  return { width, height, data, left, top, pixelSize };
}
