import { unitMessage } from '../messages/en/units.js';
import { UnitError } from './errors.js';
import { normalizeTyped } from './parse-number.js';

export interface Angle {
  degrees: number;
  axis?: 'lat' | 'lng';
}

const NUMBER = String.raw`(\d+(?:\.\d+)?)`;
const ANGLE = new RegExp(
  `^(?:(LAT|LON|LNG)[A-Z]* ?[:=]? ?)?([NSEW])? ?([-+])? ?${NUMBER}` +
    `(?:(?: ?[°:] ?| )(?:${NUMBER}(?:(?: ?[':] ?| )(?:${NUMBER} ?"?)?)?)?)? ?([NSEW])?$`,
);
/** Map links and geo URIs carry a decimal pair, latitude first. A place's position is preferred to the view's. */
const LINKS = [
  /!3D(-?[\d.]+)!4D(-?[\d.]+)/,
  /MLAT=(-?[\d.]+)&MLON=(-?[\d.]+)/,
  /(?:^GEO:|\/@|[?&](?:Q|LL|QUERY)=)(-?[\d.]+)(?:,|%2C)(-?[\d.]+)/,
  /#MAP=[\d.]+\/(-?[\d.]+)\/(-?[\d.]+)/,
];
const MAX_CHARACTERS = 2000;

function matchAngle(text: string): Angle | undefined {
  const match = ANGLE.exec(text.trim());
  if (!match) return undefined;
  const [, label, before, sign, degrees, minutes, seconds, after] = match;
  const letter = before ?? after;
  const fractionInside = (minutes && degrees.includes('.')) || (seconds && minutes.includes('.'));
  if ((before && after) || (letter && sign === '-') || fractionInside) return undefined;
  if (Number(minutes) >= 60 || Number(seconds) > 60) return undefined;
  const size = Number(degrees) + Number(minutes ?? 0) / 60 + Number(seconds ?? 0) / 3600;
  const named = letter ?? label;
  return {
    degrees: sign === '-' || letter === 'S' || letter === 'W' ? -size : size,
    axis: named ? (/^(N|S|LAT)$/.test(named) ? 'lat' : 'lng') : undefined,
  };
}

/** Every way to cut the text into two angles. */
function readings(text: string): [Angle, Angle][] {
  const marked = /[,;/]/.test(text);
  const cuts = marked ? /[,;/]/g : / |(?<=[NSEW])(?=\d)|(?<=[\d'"°])(?=[NSEW]\d)/g;
  const found = [...text.matchAll(cuts)].flatMap(({ index, 0: cut }) => {
    const halves = [text.slice(0, index), text.slice(index + cut.length)];
    const [first, second] = halves.map(matchAngle);
    if (!first || !second || (first.axis && first.axis === second.axis)) return [];
    const [one, other] = halves.map((half) => half.match(/[\d.]+/g)!.length);
    // In 47° 22 the second number is minutes, not a longitude.
    const alike =
      one === other && !first.axis === !second.axis && halves[0].includes('°') === halves[1].includes('°');
    return alike || marked || (first.axis && second.axis) ? [[first, second] as [Angle, Angle]] : [];
  });
  return found.filter((pair, i) => found.findIndex((twin) => twin[0].degrees === pair[0].degrees) === i);
}

/** ExifTool writes `47 deg 22'`, and older software `47d 22m 30s N`. A lone S is south, not seconds. */
function withSymbols(text: string): string {
  return text
    .replace(/(?<=\d) ?(?:DEG(?:REES?)?|D)(?![A-Z])/g, '°')
    .replace(/(?<=\d)M ?([\d.]+)S(?= ?[NSEW])/g, `'$1"`);
}

/** One angle in degrees, with any minutes, seconds and hemisphere. A comma is a decimal mark. */
export function readAngle(text: string): Angle | undefined {
  const clean = normalizeTyped(text.slice(0, MAX_CHARACTERS)).toUpperCase();
  return clean.length < 50 ? matchAngle(withSymbols(clean.replace(/(\d),(\d)/, '$1.$2'))) : undefined;
}

/** Commas between digits are decimal marks where something else separates the two angles. */
function withDecimalPoints(text: string): string {
  const decimalCommas = !text.includes('.') && /[ ;/NSEW]|,.*,.*,/.test(text);
  if (!decimalCommas) return text;
  return /^[-\d,]+$/.test(text)
    ? text.replace(/(\d),(\d+)(,|$)/g, '$1.$2$3')
    : text.replace(/(\d),(\d)/g, '$1.$2');
}

/**
 * Reads a position in decimal degrees, degrees and minutes, or degrees, minutes and seconds, or from a map
 * link. Latitude comes first unless letters or labels say otherwise. Returns `[lng, lat]`.
 * @throws UnitError where it cannot tell.
 */
export function parseCoordinates(text: string): [lng: number, lat: number] {
  const typed = String(text).trim().slice(0, MAX_CHARACTERS);
  const clean = normalizeTyped(typed.replace(/\t/g, ';')).toUpperCase();
  const link = LINKS.map((pattern) => pattern.exec(clean)).find(Boolean);
  const bare = link
    ? `${link[1]};${link[2]}`
    : withDecimalPoints(withSymbols(clean).replace(/^\((.*)\)$/, '$1'));
  const found = bare.length < 100 ? readings(bare) : [];
  if (found.length !== 1) {
    throw new UnitError('unreadable', unitMessage('unit.notPosition', { text: typed.slice(0, 100) }));
  }
  const [[first, second]] = found;
  const [lat, lng] = first.axis === 'lng' || second.axis === 'lat' ? [second, first] : [first, second];
  if (Math.abs(lat.degrees) > 90 || Math.abs(lng.degrees) > 180) {
    const swapped = Math.abs(lng.degrees) <= 90 && Math.abs(lat.degrees) <= 180;
    const key = swapped ? 'unit.swappedPosition' : 'unit.projectedPosition';
    throw new UnitError(
      'out-of-range',
      unitMessage(key, { lat: String(lat.degrees), lng: String(lng.degrees) }),
    );
  }
  return [lng.degrees, lat.degrees];
}

/** Latitude first, to about a centimetre, in a form that `parseCoordinates` reads. */
export function formatCoordinates([lng, lat]: readonly [number, number]): string {
  // A map that is panned across the antimeridian reports longitudes past 180.
  const wrapped = Math.abs(lng) > 180 ? lng - 360 * Math.round(lng / 360) : lng;
  return [lat, wrapped].map((degrees) => degrees.toFixed(7).replace(/(\.\d+?)0+$/, '$1')).join(', ');
}
