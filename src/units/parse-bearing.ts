import { deedMessage } from '../messages/en/deeds.js';
import { fieldMessage } from '../messages/en/fields.js';
import { UnitError } from './errors.js';
import { ambiguousAngleIn } from './packed-angles.js';
import { parseLength, type ParseLengthOptions } from './parse-length.js';
import { normalizeTyped } from './parse-number.js';

const COMPASS = (
  'N NBE NNE NEBN NE NEBE ENE EBN E EBS ESE SEBE SE SEBS SSE SBE ' +
  'S SBW SSW SWBS SW SWBW WSW WBS W WBN WNW NWBW NW NWBN NNW NBW'
).split(' ');
const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const ANGLE = new RegExp(
  `^${NUMBER}(?:(?: ?[°:-] ?| )(?:${NUMBER}(?:(?: ?[':-] ?| )(?:${NUMBER} ?"?)?)?)?)?$`,
);
const MAX_CHARACTERS = 120;

/** Turns the words that deeds spell out, such as "north" and "degrees", into letters and signs. */
const abbreviated = (text: string): string =>
  normalizeTyped(text)
    .toUpperCase()
    .replace(/\b(THENCE|DUE)\b ?/g, '')
    .replace(/(N)ORTH|(S)OUTH|(E)AST|(W)EST/g, '$1$2$3$4')
    .replace(/ ?(DEG(REES?)?\.?|(?<=\d)D(?![A-Z]))/g, '°')
    .replace(/ ?MIN(UTES?)?\.?/g, "'")
    .replace(/ ?SEC(ONDS?)?\.?/g, '"')
    .replace(/([NSEW])\./g, '$1');

function degreesOf(text: string): number | undefined {
  const parts = ANGLE.exec(text.trim())
    ?.slice(1)
    .filter(Boolean)
    .map((part) => Number(part.replace(',', '.')));
  const isSound = parts?.every(
    (part, i) => (!i || part < 60) && (i === parts.length - 1 || Number.isInteger(part)),
  );
  return isSound ? parts!.reduce((total, part, i) => total + part / 60 ** i, 0) : undefined;
}

function readBearing(text: string): number | undefined {
  const clean = abbreviated(text).trim();
  const point = COMPASS.indexOf(clean.replace(/BY|X/, 'B').replace(/[ -]/g, ''));
  if (point >= 0) return point * 11.25;
  const [, from, angle, toward] = /^([NS])(.*)([EW])$/.exec(clean) ?? [];
  if (from) {
    const degrees = degreesOf(angle) ?? NaN;
    const east = from === 'N' ? degrees : 180 - degrees;
    return degrees <= 90 ? (toward === 'E' ? east : 360 - east) % 360 : undefined;
  }
  const gon = /^(\d+(?:[.,]\d+)?) ?(G|GON|GRAD)$/.exec(clean)?.[1];
  const degrees = gon ? 0.9 * Number(gon.replace(',', '.')) : degreesOf(clean);
  return degrees! <= 360 ? degrees! % 360 : undefined;
}

const excerpt = (text: string): string => text.trim().slice(0, 60);

/**
 * Reads an azimuth (`45.5`, `45°30'`), a quadrant bearing (`N 45°30' E`) or one of the 32 compass points
 * (`NEbN`), and returns degrees clockwise from north.
 * @throws UnitError where it cannot tell.
 */
export function parseBearing(text: string): number {
  const degrees = String(text).length > MAX_CHARACTERS ? undefined : readBearing(String(text));
  // Fewer decimals are no surveyor's, where a bearing stands alone.
  const ambiguous = degrees !== undefined && /[.,]\d{4}/.test(text) && ambiguousAngleIn(String(text));
  if (ambiguous) throw new UnitError('ambiguous-number', deedMessage('deed.decimalsInBearing', ambiguous));
  if (degrees !== undefined) return degrees;
  throw new UnitError('unreadable', fieldMessage('unit.notBearing', { text: excerpt(String(text)) }));
}

/** Reads an angle of up to a full turn. */
export function parseAngle(text: string): number {
  const degrees = degreesOf(abbreviated(text.slice(0, MAX_CHARACTERS)));
  if (degrees! <= 360) return degrees!;
  throw new UnitError('unreadable', fieldMessage('unit.notAngle', { text: excerpt(text) }));
}

/** Reads a bearing followed by a length, such as `N 45°30' E 120.5 ft`. */
export function parseCourse(text: string, options: ParseLengthOptions): { azimuth: number; length: number } {
  const clean = normalizeTyped(text.slice(0, MAX_CHARACTERS + 1).replace(/\t/g, '; '))
    .replace(/[,;]? ?(a )?distance of/i, ';')
    .replace(/[.,;]$/, '');
  let failure: unknown;
  const readAt = (cuts: RegExp): { azimuth: number; length: number }[] =>
    [...clean.matchAll(cuts)].flatMap(({ index, 0: cut }) => {
      const [azimuth, rest] = [readBearing(clean.slice(0, index)), clean.slice(index + cut.length)];
      // In 45° 30' 100, the end is not 30 feet and 100 inches.
      if (azimuth === undefined || Number(/' ?([\d.]+)"?$/.exec(rest)?.[1]) >= 12) return [];
      try {
        return { azimuth, length: parseLength(rest, options) };
      } catch (error) {
        failure = error;
        return [];
      }
    });
  // The plainest separator that gives a reading decides.
  const readings = [/ ?; ?| ?, /g, / |(?<=[EW])(?=\d)/gi, /,/g].map(readAt).find(({ length }) => length);
  if (readings?.length === 1 && clean.length <= MAX_CHARACTERS) return readings[0];
  if (!readings && failure) throw failure;
  throw readings
    ? new UnitError('ambiguous-number', fieldMessage('unit.ambiguousCourse', { text: excerpt(text) }))
    : new UnitError('unreadable', fieldMessage('unit.notCourse', { text: excerpt(text) }));
}
