import { cached } from '../cached.js';
import { scaledCamera } from '../calibration/models/lens.js';
import type { Camera } from '../calibration/types.js';
import { DEGREE } from '../geodesy/ellipsoid.js';
import type { Size } from '../geometry/box.js';
import { projectMessage } from '../messages/en/project.js';
import { UnitError } from '../units/errors.js';
import { changed } from './edits.js';
import type { Sheet, SheetImage } from './types.js';

/** One sigma, as a share, of a focal length that a maker states. */
const NOMINAL_ACCURACY = 0.03;

export const centeredCamera = (
  { width, height }: Size,
  fx: number,
  fy = fx,
  accuracy = NOMINAL_ACCURACY,
): Camera => ({
  fx,
  fy,
  cx: width / 2 - 0.5,
  cy: height / 2 - 0.5,
  accuracy,
});

/**
 * From a focal length as on 35 mm film. That goes by the diagonal, but a picture wider than 3:2 is mostly cut
 * from a sensor of 4:3.
 */
export function filmCamera(image: Size, millimeters: number): Camera {
  const [long, short] = [Math.max(image.width, image.height), Math.min(image.width, image.height)];
  const isCut = long / short > 1.55 || long / short < 1.2;
  const focal = (millimeters * (isCut ? 1.25 * long : Math.hypot(long, short))) / Math.hypot(36, 24);
  return centeredCamera(image, focal, focal, isCut ? 1.5 * NOMINAL_ACCURACY : NOMINAL_ACCURACY);
}

export const fieldOfView = (camera: Camera, image: Size): number =>
  (2 * Math.atan(image.width / 2 / scaledCamera(camera, image).fx)) / DEGREE;

/** Reads `fx, fy, cx, cy` with any distortion terms after them, fields of view such as `69°` or `69° x 54°`, or `26 mm`. */
export function parseCamera(text: string, image: Size): Camera {
  const parts = text
    .trim()
    .slice(0, 400)
    .split(/[\s,;x×]+/i)
    .map((part) => part.replace(/°|deg|mm/i, ''))
    .filter(Boolean);
  const numbers = parts.map(Number);
  const [first, second] = numbers;
  if (numbers.every(Number.isFinite) && first > 0) {
    const focalOf = (side: number, degrees: number): number => side / 2 / Math.tan((degrees * DEGREE) / 2);
    if (/mm/i.test(text) && numbers.length === 1) return filmCamera(image, first);
    if (
      /°|deg/i.test(text) &&
      numbers.length <= 2 &&
      numbers.every((degrees) => degrees > 0 && degrees < 175)
    ) {
      return centeredCamera(
        image,
        focalOf(image.width, first),
        second ? focalOf(image.height, second) : undefined,
      );
    }
    const [fx, fy, cx, cy, ...distortion] = numbers;
    if (numbers.length >= 4 && numbers.length <= 12 && fy > 0)
      return { fx, fy, cx, cy, ...(distortion.length && { distortion }) };
  }
  throw new UnitError('unreadable', projectMessage('typed.notCamera', { text: text.slice(0, 60) }));
}

/** A quarter turn clockwise of the picture. The tangential terms turn with it. */
function turned({ fx, fy, cx, cy, distortion, width, height, accuracy }: Camera): Camera {
  const terms =
    distortion && distortion.length > 3
      ? distortion.with(2, distortion[3]).with(3, -distortion[2])
      : distortion;
  return changed<Camera>(
    { fx: fy, fy: fx, cx: height! - 1 - cy, cy: cx, width: height, height: width },
    { distortion: terms, accuracy },
  );
}

export const QUARTER_TURNS: Record<number, number | undefined> = { 6: 1, 3: 2, 8: 3 };

export const turnedCamera = (camera: Camera, quarters: number): Camera =>
  quarters % 4 ? turnedCamera(turned(camera), quarters - 1) : camera;

/** Rotates a camera profile, which is for the sensor, by the photo's EXIF orientation. */
export function cameraFor(image: SheetImage, profile: Camera): Camera {
  const quarters = QUARTER_TURNS[image.orientation ?? 1] ?? 0;
  if (!profile.width || !profile.height) return profile;
  const isUprightAlready = quarters % 2 && profile.width > profile.height === image.width > image.height;
  return isUprightAlready ? profile : turnedCamera(profile, quarters);
}

const meanOf = cached((given: Camera) =>
  cached((exif: Camera) =>
    cached((image: SheetImage): Camera => {
      const [one, other] = [scaledCamera(given, image), scaledCamera(exif, image)];
      const accuracy = Math.max(
        Math.abs(Math.log(one.fx / other.fx)) / 2,
        (other.accuracy ?? NOMINAL_ACCURACY) / 2,
      );
      return { ...one, fx: Math.sqrt(one.fx * other.fx), fy: Math.sqrt(one.fy * other.fy), accuracy };
    }),
  ),
);

/** The camera that a sheet is measured with. */
export function cameraOf({
  image,
  camera,
  exifCamera,
  focal,
}: Pick<Sheet, 'image' | 'camera' | 'exifCamera' | 'focal'>): Camera | undefined {
  if (image?.kind !== 'photo' || focal === 'none') return undefined;
  if (focal === 'mean' && camera && exifCamera) return meanOf(camera)(exifCamera)(image);
  return focal === 'exif' ? (exifCamera ?? camera) : (camera ?? exifCamera);
}

/** Gives a sheet a camera, which makes its picture a photo. */
export const withCamera = (sheet: Sheet, camera?: Camera): Sheet =>
  changed(sheet, {
    camera,
    focal: undefined,
    image: sheet.image && camera ? { ...sheet.image, kind: 'photo' } : sheet.image,
  });
