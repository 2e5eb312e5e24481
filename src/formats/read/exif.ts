import type ExifReader from 'exifreader';
import type { Camera } from '../../calibration/types.js';
import { centeredCamera, filmCamera } from '../../project/camera.js';
import { changed } from '../../project/edits.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { numberIn, positionIn, tagsOf, textIn } from '../geotag.js';
import type { Note } from './context.js';
import { djiCamera, isCropped } from './dji-camera.js';
import { poseIn } from './dji-pose.js';

type Tags = ExifReader.ExpandedTags;

/** Millimetres in each FocalPlaneResolutionUnit. */
const MILLIMETERS: Record<number, number | undefined> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };

const ZOOM = {
  /** A zoom factor up to this is rounding, or means that there was no digital zoom. */
  min: 1.01,
  /**
   * The 35 mm value over the real focal length is below this for whole sensors, so above it the zoom is
   * included. Phones' telephotos reach 8.7, and a Pixel Fold that includes its zoom gives 10.8.
   */
  maxCropFactor: 10,
  /** One sigma of such a value, as a share. That phone writes twice its focal length at a zoom of 2.5. */
  includedAccuracy: 0.12,
} as const;

/** What the focal length on 35 mm film gives, else the one in millimetres with the size of a pixel. */
function nominalCamera({ exif }: Tags, image: SheetImage, takenLong: number): Camera | undefined {
  const film = numberIn(exif?.FocalLengthIn35mmFilm);
  if (film > 0) return filmCamera(image, film);
  const perMillimeter =
    numberIn(exif?.FocalPlaneXResolution) /
    (MILLIMETERS[numberIn(exif?.FocalPlaneResolutionUnit) || 2] ?? NaN);
  const focal =
    numberIn(exif?.FocalLength) * perMillimeter * (Math.max(image.width, image.height) / takenLong);
  return focal > 0 ? centeredCamera(image, focal) : undefined;
}

/** Makers differ on whether the stated focal length includes a digital zoom. Apple's does. */
function zoomed(camera: Camera, zoom: number, { exif }: Tags, note: Note): Camera {
  const cropFactor = numberIn(exif?.FocalLengthIn35mmFilm) / numberIn(exif?.FocalLength);
  if (/^apple/i.test(textIn(exif?.Make)) && numberIn(exif?.FocalLengthIn35mmFilm) > 0) return camera;
  if (cropFactor > ZOOM.maxCropFactor && cropFactor < Infinity)
    return { ...camera, accuracy: ZOOM.includedAccuracy };
  note('read.digitalZoom', { zoom: Number(zoom.toFixed(2)) });
  // The focal length as it is stated stays within two sigmas.
  const accuracy = Math.hypot(camera.accuracy!, (1 - 1 / zoom) / 2);
  return { ...camera, fx: camera.fx * zoom, fy: camera.fy * zoom, accuracy };
}

function cameraIn(tags: Tags, image: SheetImage, note: Note): Camera | undefined {
  const { exif } = tags;
  const [long, short] = [Math.max(image.width, image.height), Math.min(image.width, image.height)];
  const taken = [exif?.PixelXDimension, exif?.PixelYDimension].map(numberIn).sort((a, b) => b - a);
  const nominal = nominalCamera(tags, image, taken[0]);
  if (Math.abs(taken[0] / taken[1] / (long / short) - 1) > 0.01 || isCropped(tags, image)) {
    if (nominal) note('read.cropped');
    return undefined;
  }
  const zoom = numberIn(exif?.DigitalZoomRatio);
  if (zoom > ZOOM.min && zoom < Infinity) return nominal && zoomed(nominal, zoom, tags, note);
  return djiCamera(tags, image, nominal) ?? nominal;
}

/** What a photo's metadata says of its camera and of where it was taken. */
export function withExif(sheet: Sheet, bytes: Uint8Array, note: Note): Sheet {
  const tags = tagsOf(bytes);
  const exifCamera = cameraIn(tags, sheet.image!, note);
  const pose = poseIn(tags, !!exifCamera, note);
  return changed(sheet, {
    exifCamera,
    takenAt: positionIn(tags)?.lngLat,
    pose: pose && { ...pose, enabled: true },
  });
}
