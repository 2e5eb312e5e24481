import { inverse } from 'mgrs';
import { decode, expand } from 'pluscodes';
import { distance } from '../geodesy/inverse.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { gridMessage } from '../messages/en/grids.js';
import { unlessThrown } from '../unless-thrown.js';
import { UnitError } from '../units/errors.js';
import { normalizeTyped } from '../units/parse-number.js';

/** The middle of a square on the ground, and the 68 % radius of a point in it. */
export interface Square {
  lngLat: LngLat;
  accuracy: number;
}

export interface Utm {
  crs: string;
  point: Point;
  /** The latitudes that its letter allows. */
  band: [south: number, north: number];
}

const PLUS_CODE =
  /^([2-9CFGHJMPQRVWX]{4}|[2-9CFGHJMPQRVWX]{6}|[2-9CFGHJMPQRVWX]{8})\+[2-9CFGHJMPQRVWX]{2,7}(?![A-Z\d])/;
const MGRS = /^(?:MGRS|USNG)?:? ?(\d\d?) ?([C-HJ-NP-X]) ?([A-HJ-NP-Z][A-HJ-NP-V]) ?(\d{2,10}) ?(\d{0,5})$/;
const ZONE = String.raw`(?:UTM[ :]*)?(?:ZONE[ :]*)?(\d\d?) ?(NORTH|SOUTH|[C-HJ-NP-X])`;
const METERS = String.raw`(\d{1,8}(?:[.,]\d+)?) ?M?`;
const PAIR = String.raw`(?:E[ :=]*)?${METERS} ?E?[ ,;/]+(?:N[ :=]*)?${METERS} ?N?`;
const ZONE_FIRST = new RegExp(`^${ZONE}[ ,;:]*${PAIR}$`);
const ZONE_LAST = new RegExp(`^(?:UTM[ :]*)?${PAIR}[ ,;(]+${ZONE}\\)?$`);
/** Each is 8 degrees tall, from 80° south. The last is 12. */
const BANDS = 'CDEFGHJKLMNPQRSTUVWX';
/** The northings of band S. South of the equator they are open sea, except in the zones of Patagonia. */
const BAND_S = { northings: [3_540_000, 4_440_000], alsoSouth: [18, 19, 20, 21] };
/** Of a square's diagonal: the radius that holds 68 % of it. */
const RADIUS_PER_DIAGONAL = 0.33;

const cleaned = (text: string): string => normalizeTyped(text.slice(0, 200)).toUpperCase();

function bandOf(letter: string): Utm['band'] {
  const south = 8 * BANDS.indexOf(letter) - 80;
  return [south, south + (letter === 'X' ? 12 : 8)];
}

/** Refuses a position whose letter is for other latitudes. A degree allows for squares that straddle two bands. */
export function checkBand([, lat]: LngLat, [south, north]: Utm['band'], text: string): void {
  if (lat >= south - 1 && lat <= north + 1) return;
  throw new UnitError(
    'ambiguous-number',
    gridMessage('grid.outsideBand', { text: text.trim().slice(0, 60) }),
  );
}

const squareOf = ([west, south, east, north]: number[]): Square => ({
  lngLat: [(west + east) / 2, (south + north) / 2],
  accuracy: RADIUS_PER_DIAGONAL * distance([west, south], [east, north]),
});

/** A short plus code is the one nearest to `near`. */
export function readPlusCode(text: string, near?: LngLat): Square | undefined {
  const [code, prefix] = PLUS_CODE.exec(cleaned(text)) ?? [];
  if (!code) return undefined;
  const isShort = prefix!.length < 8;
  if (isShort && !near) throw new UnitError('ambiguous-number', gridMessage('grid.shortCode', { code }));
  // The library expands only codes that end two characters after the +.
  const end = prefix!.length + 3;
  const start = isShort
    ? expand(code.slice(0, end), { longitude: near![0], latitude: near![1] })
    : code.slice(0, end);
  const found = start && decode(start + code.slice(end));
  if (!found || Math.abs(found.latitude) > 90 || Math.abs(found.longitude) > 180) return undefined;
  const { longitude: lng, latitude: lat, longitudeResolution: wide, latitudeResolution: tall } = found;
  return squareOf([lng - wide / 2, lat - tall / 2, lng + wide / 2, lat + tall / 2]);
}

export function readMgrs(text: string): Square | undefined {
  const [, zone, band, letters, first, second] = MGRS.exec(cleaned(text)) ?? [];
  if (!zone) return undefined;
  const isEven = second ? first.length === second.length : first.length % 2 === 0;
  const box =
    isEven &&
    +zone >= 1 &&
    +zone <= 60 &&
    unlessThrown(() => inverse(zone + band + letters + first + second));
  if (!box)
    throw new UnitError('ambiguous-number', gridMessage('grid.notMgrs', { text: text.trim().slice(0, 60) }));
  const square = squareOf(box);
  checkBand(square.lngLat, bandOf(band), text);
  return square;
}

/** The letter after a zone is a band of latitude, but N and S are also written for the hemispheres. */
export function readUtm(text: string, near?: LngLat): Utm | undefined {
  const clean = cleaned(text);
  const last = ZONE_LAST.exec(clean);
  const [number, letter, ...pair] =
    ZONE_FIRST.exec(clean)?.slice(1) ?? (last ? [3, 4, 1, 2].map((i) => last[i]) : []);
  const [zone, point] = [Number(number), pair.map((value) => Number(value.replace(',', '.'))) as Point];
  if (!(zone >= 1 && zone <= 60 && point[0] >= 1e5 && point[0] < 1e6)) return undefined;
  const mayBeBand = letter === 'S' && point[1] > BAND_S.northings[0] && point[1] < BAND_S.northings[1];
  if (mayBeBand && !near && BAND_S.alsoSouth.includes(zone))
    throw new UnitError('ambiguous-number', gridMessage('grid.bandOrSouth', { zone }));
  const isSouth = letter === 'SOUTH' || (letter === 'S' && !(mayBeBand && (near?.[1] ?? 0) >= 0));
  const band: Utm['band'] = isSouth ? [-80, 0] : letter[0] === 'N' ? [0, 84] : bandOf(letter);
  return { crs: `EPSG:${(band[0] < 0 ? 32700 : 32600) + zone}`, point, band };
}
