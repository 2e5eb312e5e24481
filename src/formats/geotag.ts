import ExifReader from 'exifreader';
import { FIX } from '../calibration/tuning.js';
import { CodedError } from '../coded-error.js';
import { isPosition } from '../geodesy/checks.js';
import type { LngLat } from '../geodesy/types.js';
import { readingMessage } from '../messages/en/reading.js';
import { unlessThrown } from '../unless-thrown.js';
import { bufferOf } from './bytes.js';

export interface Geotag {
  lngLat: LngLat;
  accuracy: number;
  /** Milliseconds since 1970. */
  time?: number;
}

/** A file without readable metadata has no tags. */
export const tagsOf = (bytes: Uint8Array): ExifReader.ExpandedTags =>
  unlessThrown(() => ExifReader.load(bufferOf(bytes), { expanded: true })) ?? {};

/** A number, a fraction or the text of one. NaN where the tag is missing or blank. */
export function numberIn(tag?: { value: unknown }): number {
  const [over, under = 1] = [tag?.value].flat().map((part) => Number(String(part).trim() || NaN));
  return over / under;
}

export const textIn = (tag?: { value: unknown }): string => [tag?.value].flat().join('').trim();

/** From EXIF's `2024:05:31 14:30:00`. */
function parseTime(text: string, zone = 'Z'): number {
  const [, date, clock] = /^(\d{4}\D\d\d\D\d\d)\D(\d\d:\d\d:\d\d)/.exec(text) ?? [];
  return date ? Date.parse(`${date.replace(/\D/g, '-')}T${clock}${zone}`) : NaN;
}

/** The fix's own time, else the camera's. A clock without a zone counts as UTC, as only differences matter. */
function timeIn({ exif }: ExifReader.ExpandedTags): number | undefined {
  const [hours, minutes, seconds] = [0, 1, 2].map((i) =>
    numberIn({ value: (exif?.GPSTimeStamp?.value as unknown[] | undefined)?.[i] }),
  );
  const midnight = parseTime(`${textIn(exif?.GPSDateStamp)} 00:00:00`);
  const ofFix = midnight + Math.round(1000 * (3600 * hours + 60 * minutes + seconds));
  if (hours < 24 && minutes < 60 && seconds < 61 && Number.isFinite(ofFix)) return ofFix;
  const zone = /^[+-]\d\d:\d\d$/.exec(textIn(exif?.OffsetTimeOriginal))?.[0];
  const taken = parseTime(textIn(exif?.DateTimeOriginal), zone);
  return Number.isNaN(taken) ? undefined : taken;
}

export function positionIn(tags: ExifReader.ExpandedTags): Geotag | undefined {
  const { gps, exif } = tags;
  const lngLat = [gps?.Longitude, gps?.Latitude];
  // Cameras without a fix write zeros.
  if (!isPosition(lngLat) || Math.abs(lngLat[0]) > 180 || lngLat.every((degrees) => degrees === 0))
    return undefined;
  const [over, under] = (exif?.GPSHPositioningError?.value ?? []) as number[];
  return { lngLat, accuracy: over > 0 && under > 0 ? over / under : FIX.usualAccuracy, time: timeIn(tags) };
}

function whyNoPosition({ exif }: ExifReader.ExpandedTags): `geotag.${'blank' | 'off' | 'noCameraData'}` {
  // Android overwrites the values and leaves their tags.
  if (exif?.GPSLatitude) return 'geotag.blank';
  return (exif?.Make ?? exif?.Model) ? 'geotag.off' : 'geotag.noCameraData';
}

/** Where a photo was taken. */
export function readGeotag(bytes: ArrayBuffer, name: string): Geotag {
  const tags = tagsOf(new Uint8Array(bytes));
  const geotag = positionIn(tags);
  if (geotag) return geotag;
  throw new CodedError('no-geotag', readingMessage(whyNoPosition(tags), { name }));
}
