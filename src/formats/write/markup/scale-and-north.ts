import { tryCalibration } from '../../../calibration/errors.js';
import type { Pixel } from '../../../calibration/types.js';
import { DEGREE, unwrap } from '../../../geodesy/ellipsoid.js';
import { azimuth } from '../../../geodesy/inverse.js';
import { distance } from '../../../geometry/point.js';
import { formatLength, type FormatOptions } from '../../../units/format.js';
import { isImperial, METERS } from '../../../units/units.js';
import type { View } from './view.js';

/** One scale bar stands for the whole drawing if the scale varies by less than this share. */
const MAX_SCALE_SPREAD = 0.02;
/** In degrees: one arrow stands for the whole drawing if north varies by less than this. */
const MAX_NORTH_SPREAD = 2;
/** The longest bar, as a share of the drawing's width. */
const BAR_SHARE = 0.25;

export interface ScaleBar {
  pixels: number;
  text: string;
  /** Whether the bar is true everywhere and in every direction, and not only where it starts. */
  isUniform: boolean;
}

/** Short lines to the right, downwards and across, near the corners and in the middle. */
function probesOf({ box: [left, top, right, bottom] }: View): [Pixel, Pixel][][] {
  const step = Math.min(right - left, bottom - top) / 20;
  const [lastX, lastY] = [right - step, bottom - step];
  const starts: Pixel[] = [
    [(left + lastX) / 2, (top + lastY) / 2],
    [left, top],
    [lastX, top],
    [left, lastY],
    [lastX, lastY],
  ];
  return starts.map(([x, y]) =>
    [0, 90, 45].map((degrees) => [
      [x, y],
      [x + step * Math.cos(degrees * DEGREE), y + step * Math.sin(degrees * DEGREE)],
    ]),
  );
}

/** A round length, measured to the right of `start`. */
export function scaleBarOf(
  view: View,
  start: Pixel,
  { units = 'metric', locale }: FormatOptions,
): ScaleBar | undefined {
  const { metersBetween, box } = view;
  if (!metersBetween) return undefined;
  const lengthOf = (pixels: number): number => metersBetween(start, [start[0] + pixels, start[1]]);
  return tryCalibration(() => {
    let pixels = BAR_SHARE * (box[2] - box[0]);
    const maxMeters = lengthOf(pixels);
    if (!(maxMeters > 0)) return undefined;
    const unit = isImperial(units)
      ? ([METERS.mi, METERS.ft].find((size) => maxMeters > size) ?? METERS.in)
      : 1;
    const decade = unit * 10 ** Math.floor(Math.log10(maxMeters / unit));
    const meters = ([5, 2].find((factor) => factor * decade <= maxMeters) ?? 1) * decade;
    // Where the scale varies, the bar's length in pixels takes a few steps to find.
    for (let round = 0; round < 5; round++) pixels *= meters / lengthOf(pixels);
    const isUniform = probesOf(view)
      .flat()
      .every(([from, to]) => {
        const expected = (distance(from, to) * meters) / pixels;
        return (
          Math.abs((tryCalibration(() => metersBetween(from, to)) ?? 0) / expected - 1) < MAX_SCALE_SPREAD
        );
      });
    const text = formatLength(meters, { units: isImperial(units) ? 'imperial' : 'metric', locale });
    return { pixels, text, isUniform };
  });
}

/** North in radians clockwise from the drawing's up, if it is the same all over the drawing. */
export function northOf(view: View): number | undefined {
  const { toLngLat } = view;
  const norths =
    toLngLat &&
    tryCalibration(() =>
      probesOf(view).flatMap(([across, down]) => [
        90 - azimuth(toLngLat(across[0]), toLngLat(across[1])),
        180 - azimuth(toLngLat(down[0]), toLngLat(down[1])),
      ]),
    );
  return norths?.every((north) => Math.abs(unwrap(north - norths[0])) < MAX_NORTH_SPREAD)
    ? norths[0] * DEGREE
    : undefined;
}
