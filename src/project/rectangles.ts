import { calibrate } from '../calibration/calibrate.js';
import { tryCalibration } from '../calibration/errors.js';
import type { Pixel } from '../calibration/types.js';
import { projectMessage } from '../messages/en/project.js';
import { UnitError } from '../units/errors.js';
import { cameraOf, centeredCamera } from './camera.js';
import { parseTypedLength, splitAccuracy, type TypedLengthOptions } from './typed-length.js';
import type { Sheet, SheetRectangle } from './types.js';

export type RectangleSize = Pick<SheetRectangle, 'width' | 'height' | 'accuracy' | 'unit'>;

const paper = (width: number, height: number): RectangleSize => ({ width, height, accuracy: 0.0005 });

/** Things of a standard size, in metres. Doors are leaves, without their frames. */
export const PRESETS: Record<string, RectangleSize> = {
  A4: paper(0.297, 0.21),
  Letter: paper(0.2794, 0.2159),
  A3: paper(0.42, 0.297),
  A5: paper(0.21, 0.148),
  Legal: paper(0.3556, 0.2159),
  'Bank card': { width: 0.0856, height: 0.05398, accuracy: 0.0001 },
  'Tile 30 cm': { width: 0.3, height: 0.3, accuracy: 0.002 },
  'Tile 60 cm': { width: 0.6, height: 0.6, accuracy: 0.002 },
  'Tile 12 in': { width: 0.3048, height: 0.3048, accuracy: 0.003 },
  'Door 36 × 80 in': { width: 0.9144, height: 2.032, accuracy: 0.004 },
  'Door 762 × 1981 mm': { width: 0.762, height: 1.981, accuracy: 0.003 },
  'Door 860 × 1985 mm': { width: 0.86, height: 1.985, accuracy: 0.003 },
};

/** Sides that differ by less than this, in logarithms, are too alike to tell apart in a photo. */
const CLEARLY_OBLONG = 0.2;

/** Reads a preset's name, `297 x 210 mm`, one side alone, or `?` for an unknown size. Accuracy is as for a length. */
export function parseSize(text: string, options: TypedLengthOptions): RectangleSize {
  const plain = (name: string): string => name.toLowerCase().replace(/\s+/g, '').replace('×', 'x');
  const preset = Object.keys(PRESETS).find(
    (name) => plain(name) === plain(text) || (plain(text) === 'card' && name === 'Bank card'),
  );
  if (preset) return PRESETS[preset];
  const { length: size, margin, isExact } = splitAccuracy(text);
  const sides = size.split(/[x×*]|\bby\b/i).map((side) => side.trim());
  if (sides.length > 2 || !text.trim())
    throw new UnitError('unreadable', projectMessage('typed.notSize', { text: text.slice(0, 60) }));
  // One unit at the end counts for both.
  const unit = /[a-z'"’”]+\.?$/i.exec(sides.at(-1)!)?.[0] ?? '';
  const [width, height] = sides.map((side) => {
    const typed = [/\d$/.test(side) ? `${side} ${unit}` : side, ...(margin ? [margin] : [])].join('±');
    return side === '?'
      ? undefined
      : parseTypedLength(typed, { ...options, exact: isExact || options.exact });
  });
  // Both sides were measured alike, so the finer digits count: `1.2 x 0.85 m` is to a centimetre.
  const accuracy = Math.min(width?.accuracy ?? Infinity, height?.accuracy ?? Infinity);
  return {
    ...(width && { width: width.meters }),
    ...(height && { height: height.meters }),
    ...(accuracy < Infinity && { accuracy }),
    ...((width ?? height) && { unit: (width ?? height)!.unit }),
  };
}

/** Gives the longer size to the side that is longer on the plane, where the photo shows which that is. */
export function matchedSize(sheet: Sheet, corners: readonly Pixel[], size: RectangleSize): RectangleSize {
  const { width, height } = size;
  const image = sheet.image!;
  if (!width || !height || Math.abs(Math.log(height / width)) < CLEARLY_OBLONG) return size;
  const camera =
    cameraOf(sheet) ?? centeredCamera(image, 0.85 * Math.max(image.width, image.height), undefined, 0.3);
  const seen = tryCalibration(
    () => calibrate({ image, camera, rectangles: [{ corners, width: 1 }] }).length(corners.slice(1, 3)).value,
  );
  return seen && seen > 1 !== height > width ? { ...size, width: height, height: width } : size;
}
