import type ExifReader from 'exifreader';
import type { Camera } from '../../calibration/types.js';
import type { Size } from '../../geometry/box.js';
import { centeredCamera, QUARTER_TURNS, turnedCamera } from '../../project/camera.js';
import type { SheetImage } from '../../project/types.js';
import { numberIn, textIn } from '../geotag.js';
import { storedSize } from '../orientation.js';

// The factory calibration that DJI's survey drones write into XMP, in pixels of the whole sensor.

type Tags = ExifReader.ExpandedTags;

/** The shapes that the camera itself cuts from the middle of its sensor, as large as they fit. */
const ASPECTS = [4 / 3, 3 / 2, 16 / 9];
/** One sigma of `DewarpData`'s focal length, as a share, since heat and age change a lens. Judged. */
const FACTORY_ACCURACY = 0.01;
/**
 * A focal length that differs from the 35 mm value by more than this share is for another picture size. A 4:3 cut
 * of 3:2 differs by 9 %.
 */
const MAX_DISAGREEMENT = 0.15;
/** No real lens has a distortion term this large. */
const MAX_TERM = 100;

/** The optical centre that DJI states is the middle of the sensor. */
function sensorSize({ xmp }: Tags): Size | undefined {
  const [width, height] = [xmp?.CalibratedOpticalCenterX, xmp?.CalibratedOpticalCenterY].map(
    (tag) => 2 * numberIn(tag),
  );
  return width >= 1 && height >= 1 ? { width, height } : undefined;
}

/** The picture has a shape that the camera does not make, even if an editor has rewritten its size in EXIF. */
export function isCropped(tags: Tags, { width, height }: Size): boolean {
  const sensor = sensorSize(tags);
  const aspect = Math.max(width / height, height / width);
  return (
    !!sensor && [sensor.width / sensor.height, ...ASPECTS].every((made) => Math.abs(aspect / made - 1) > 0.01)
  );
}

/** `DewarpData` is `date;fx,fy,cx,cy,k1,k2,p1,p2,k3`, with the principal point counted from the middle. */
function lensCamera({ xmp }: Tags, size: Size, scale: number): Camera | undefined {
  const numbers = textIn(xmp?.DewarpData).split(';').at(-1)!.split(',').map(parseFloat);
  const [fx, fy, right, down] = numbers.map((pixels) => scale * pixels);
  const distortion = numbers.slice(4);
  const isSound =
    distortion.length === 5 &&
    distortion.every((term) => Math.abs(term) < MAX_TERM) &&
    Math.abs(fy / fx - 1) < MAX_DISAGREEMENT &&
    Math.abs(right) < size.width / 2 &&
    Math.abs(down) < size.height / 2;
  if (!isSound) return undefined;
  const camera = centeredCamera(size, fx, fy, FACTORY_ACCURACY);
  return { ...camera, cx: camera.cx + right, cy: camera.cy + down, distortion };
}

/** @param nominal What EXIF gives, which shows whether the picture's size has been understood. */
export function djiCamera(tags: Tags, image: SheetImage, nominal?: Camera): Camera | undefined {
  const { exif, xmp } = tags;
  const orientation = image.orientation ?? 1;
  const quarters = orientation === 1 ? 0 : QUARTER_TURNS[orientation];
  if (quarters === undefined) return undefined;
  const { width, height } = storedSize(image);
  // Its pixels were turned, and nothing says which way.
  if (height > width) return undefined;
  const sensor = sensorSize(tags) ?? {
    width: numberIn(exif?.PixelXDimension),
    height: numberIn(exif?.PixelYDimension),
  };
  const scale = Math.max(width / sensor.width, height / sensor.height);
  const size = { width, height };
  const isDewarped = numberIn(xmp?.DewarpFlag) === 1;
  // Despite its name, `CalibratedFocalLength` is the design's value, the same for every drone of a model.
  const camera = [
    isDewarped ? undefined : lensCamera(tags, size, scale),
    centeredCamera(size, scale * numberIn(xmp?.CalibratedFocalLength)),
  ].find(
    (one) =>
      one && one.fx > 0 && one.fx < 1e9 && Math.abs(one.fx / (nominal ?? one).fx - 1) < MAX_DISAGREEMENT,
  );
  return camera && turnedCamera({ ...camera, ...size }, quarters);
}
