import { tryCalibration } from '../../../calibration/errors.js';
import type { Pixel } from '../../../calibration/types.js';
import { DEGREE, unwrap } from '../../../geodesy/ellipsoid.js';
import { azimuth } from '../../../geodesy/inverse.js';
import { formatLength, type FormatOptions } from '../../../units/format.js';
import { isImperial, METERS } from '../../../units/units.js';
import type { View } from './view.js';

/** One scale bar stands for the whole drawing if the scale varies by less than this share. */
const EVEN_SCALE = 0.02;
/** In degrees: one arrow stands for the whole drawing if north varies by less than this. */
const EVEN_NORTH = 2;
/** The longest bar, as a share of the drawing's width. */
const BAR_SHARE = 0.25;

export interface ScaleBar {
  pixels: number;
  text: string;
  /** It holds everywhere and in every direction, not only where it starts. */
  isEven: boolean;
}

/** Short lines to the right, downwards and across, near the corners and in the middle. */
function probesOf({ box: [left, top, right, bottom] }: View): [Pixel, Pixel][][] {
  const step = Math.min(right - left, bottom - top) / 20;
  const [far, low] = [right - step, bottom - step];
  const starts: Pixel[] = [
    [(left + far) / 2, (top + low) / 2],
    [left, top],
    [far, top],
    [left, low],
    [far, low],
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
    const most = lengthOf(pixels);
    if (!(most > 0)) return undefined;
    const unit = isImperial(units) ? ([METERS.mi, METERS.ft].find((size) => most > size) ?? METERS.in) : 1;
    const decade = unit * 10 ** Math.floor(Math.log10(most / unit));
    const meters = ([5, 2].find((factor) => factor * decade <= most) ?? 1) * decade;
    for (let round = 0; round < 5; round++) pixels *= meters / lengthOf(pixels);
    const isEven = probesOf(view)
      .flat()
      .every(([from, to]) => {
        const expected = (Math.hypot(to[0] - from[0], to[1] - from[1]) * meters) / pixels;
        return Math.abs((tryCalibration(() => metersBetween(from, to)) ?? 0) / expected - 1) < EVEN_SCALE;
      });
    const text = formatLength(meters, { units: isImperial(units) ? 'imperial' : 'metric', locale });
    return { pixels, text, isEven };
  });
}

/** North in radians clockwise from the drawing's up, if that holds all over it. */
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
  return norths?.every((north) => Math.abs(unwrap(north - norths[0])) < EVEN_NORTH)
    ? norths[0] * DEGREE
    : undefined;
}
