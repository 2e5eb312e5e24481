import ExifReader from 'exifreader';
import { CodedError } from '../coded-error.js';
import { isPosition } from '../geodesy/inverse.js';
import type { LngLat } from '../geodesy/types.js';

/** What a phone's position is good to, in metres, where the photo does not say. */
const USUAL_ACCURACY = 10;

/** Where a photo was taken. */
export function readGeotag(bytes: ArrayBuffer, name: string): { lngLat: LngLat; accuracy: number } {
  let tags: ExifReader.ExpandedTags | undefined;
  try {
    tags = ExifReader.load(bytes, { expanded: true });
  } catch {
    // A file without readable metadata has no position either.
  }
  const lngLat = [tags?.gps?.Longitude, tags?.gps?.Latitude];
  // Cameras without a fix write zeros.
  if (!isPosition(lngLat) || lngLat.every((degrees) => degrees === 0)) {
    const message = `${name} holds no position. Phones and messengers often remove it on sharing: pick the original file.`;
    throw new CodedError('no-geotag', message);
  }
  const [over, under] = (tags!.exif?.GPSHPositioningError?.value ?? []) as number[];
  return { lngLat, accuracy: over > 0 && under > 0 ? over / under : USUAL_ACCURACY };
}
