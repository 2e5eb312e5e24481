import ExifReader from 'exifreader';
import { CodedError } from '../coded-error.js';
import { isPosition } from '../geodesy/checks.js';
import type { LngLat } from '../geodesy/types.js';

/** What a phone's position is good to, in metres, where the photo does not say. */
const USUAL_ACCURACY = 10;

export interface Geotag {
  lngLat: LngLat;
  accuracy: number;
}

/** A file without readable metadata has no tags. */
export function tagsOf({ buffer, byteOffset, length }: Uint8Array): ExifReader.ExpandedTags {
  try {
    const whole = length === buffer.byteLength ? buffer : buffer.slice(byteOffset, byteOffset + length);
    return ExifReader.load(whole as ArrayBuffer, { expanded: true });
  } catch {
    return {};
  }
}

export function positionIn({ gps, exif }: ExifReader.ExpandedTags): Geotag | undefined {
  const lngLat = [gps?.Longitude, gps?.Latitude];
  // Cameras without a fix write zeros.
  if (!isPosition(lngLat) || Math.abs(lngLat[0]) > 180 || lngLat.every((degrees) => degrees === 0))
    return undefined;
  const [over, under] = (exif?.GPSHPositioningError?.value ?? []) as number[];
  return { lngLat, accuracy: over > 0 && under > 0 ? over / under : USUAL_ACCURACY };
}

/** Where a photo was taken. */
export function readGeotag(bytes: ArrayBuffer, name: string): Geotag {
  const geotag = positionIn(tagsOf(new Uint8Array(bytes)));
  if (geotag) return geotag;
  throw new CodedError(
    'no-geotag',
    `${name} holds no position. Phones and messengers often remove it on sharing: pick the original file.`,
  );
}
