import type ExifReader from 'exifreader';
import type { Camera, Pose } from '../../calibration/types.js';
import { centeredCamera, filmCamera } from '../../project/camera.js';
import { changed } from '../../project/edits.js';
import type { Sheet, SheetImage } from '../../project/types.js';
import { positionIn, tagsOf } from '../geotag.js';

type Tags = ExifReader.ExpandedTags;

/** By FocalPlaneResolutionUnit. */
const MILLIMETERS: Record<number, number | undefined> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };
/** Nearer the horizon than this many degrees, a small error of the gimbal is a huge one on the ground. */
const FLATTEST = -20;
const LOWEST = 3;

function numberIn(tag?: { value: unknown }): number {
  const [over, under = 1] = [tag?.value].flat().map(Number);
  return over / under;
}

function cameraIn({ exif }: Tags, image: SheetImage, note: (text: string) => void): Camera | undefined {
  const [long, short] = [Math.max(image.width, image.height), Math.min(image.width, image.height)];
  const taken = [exif?.PixelXDimension, exif?.PixelYDimension].map(numberIn).sort((a, b) => b - a);
  const film = numberIn(exif?.FocalLengthIn35mmFilm);
  const perMillimeter =
    numberIn(exif?.FocalPlaneXResolution) /
    (MILLIMETERS[numberIn(exif?.FocalPlaneResolutionUnit) || 2] ?? NaN);
  const focal = numberIn(exif?.FocalLength) * perMillimeter * (long / taken[0]);
  if (!(film > 0) && !(focal > 0)) return undefined;
  if (Math.abs(taken[0] / taken[1] / (long / short) - 1) > 0.01) {
    note('It was cropped after it was taken, so its focal length is not used.');
    return undefined;
  }
  return film > 0 ? filmCamera(image, film) : centeredCamera(image, focal);
}

/** As DJI writes it into XMP, and Autel after it. */
function poseIn(tags: Tags): Pose | undefined {
  const [height, yaw, pitch, roll] = [
    'RelativeAltitude',
    'GimbalYawDegree',
    'GimbalPitchDegree',
    'GimbalRollDegree',
  ].map((name) => numberIn(tags.xmp?.[name]));
  const lngLat = positionIn(tags)?.lngLat;
  return lngLat &&
    height >= LOWEST &&
    height < 1e5 &&
    pitch <= FLATTEST &&
    pitch >= -120 &&
    Math.abs(yaw) <= 360
    ? { lngLat, height, yaw, pitch, roll: roll || 0 }
    : undefined;
}

/** What a photo's metadata says of its camera and of where it was taken. */
export function withExif(sheet: Sheet, bytes: Uint8Array, note: (text: string) => void): Sheet {
  const tags = tagsOf(bytes);
  const exifCamera = cameraIn(tags, sheet.image!, note);
  const pose = exifCamera && poseIn(tags);
  if (!pose && tags.xmp?.GimbalPitchDegree)
    note('The drone was too low, or looked too near the horizon, to place the photo.');
  return changed(sheet, {
    exifCamera,
    takenAt: positionIn(tags)?.lngLat,
    pose: pose && { ...pose, enabled: true },
  });
}
