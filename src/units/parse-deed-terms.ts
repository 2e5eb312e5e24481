import { deedMessage } from '../messages/en/deeds.js';
import { UnitError } from './errors.js';
import { parseAngle, parseBearing } from './parse-bearing.js';
import { parseLength } from './parse-length.js';
import { METERS } from './units.js';

/** A figure in a deed, in degrees or metres, with the words between it and its neighbours. */
export interface Term {
  kind: 'bearing' | 'compass' | 'angle' | 'length';
  value: number;
  text: string;
  before: string;
  after: string;
}

/** Gunter's chain has 66 feet, 100 links or 4 rods. */
const CHAIN = 66 * METERS.ft;
const OLD_UNITS: [spellings: string, meters: number][] = [
  ['chains?|chs?', CHAIN],
  ['links?|lks?', CHAIN / 100],
  ['rods?|rds?|poles?|perch(?:es)?', CHAIN / 4],
];
const UNITS = `${OLD_UNITS.map(([names]) => names).join('|')}|feet|foot|ft|inch(?:es)?|yards?|yds?|miles?|met(?:er|re)s?|k?m`;
/** The units that may end a distance of several parts. */
const SMALLER =
  `${OLD_UNITS[1][0]}|${OLD_UNITS[2][0]}|inch(?:es)?|` +
  String.raw`(?<=(?:rod|pole|perch|chain)[a-z ,]{1,8}[\d. ]{1,8})f(?:ee|oo)?t`;
const NUMBER = String.raw`(?:\d+/\d+|\d+(?:\.\d+)?|\.\d+)`;
const PART = String.raw`(${NUMBER})[ -]?((?:${UNITS})\b|['"])`;
const POINT = '(?:north|south|east|west)';
const TERM = new RegExp(
  [
    String.raw`(?<bearing>(?<![a-z])(?:north|south|[ns])\.? ?\d(?:[\d.,°'": -]|and){0,30}(?:east|west|[ew])(?![a-z]))`,
    String.raw`(?<compass>\b${POINT}(?:(?: by |[ -])?${POINT}){0,2}\b|(?<![\w.'])[nsew](?=\.? \.?\d))`,
    String.raw`(?<![\d/])(?<angle>${NUMBER}°(?:,? ?${NUMBER}')?(?:,? ?(?:and )?${NUMBER}")?)`,
    String.raw`(?<![\d/])(?<length>${PART}(?:\.?(?:,? and |, | |-)?${NUMBER}[ -]?(?:(?:${SMALLER})\b|")){0,2})`,
  ].join('|'),
  'g',
);
/** What follows a length that is a width or a place, and no distance to go. */
const DESCRIBES =
  /^\.?[ -](wide|in (width|diameter)|(distant )?from|of|off|(due )?(north|south|east|west|left|right)[a-z]* (of|from))\b/;
/** What follows "north" where it is a bearing, and no part of a name or of a misspelt bearing. */
const GOES_ON =
  /^[.,]? (\.?\d|(and )?(a|along|with|for|on|parallel|across|through|to|at|leaving|following|continuing|passing)\b)/;
/** Numbers that name something, such as a lot or a road, and so are no distances. */
const NAMED = new RegExp(
  String.raw`(\b(lots?|blocks?|sec(tion)?s?|tracts?|parcels?|no|number|vol(ume)?|book|pages?|` +
    String.raw`highway|route|road|township|range|unit|phase)\.? |#)\d[\w/-]*((,| and|, and) \d+\b)*` +
    String.raw`|\d[\d.]*([ -]acres?|st|nd|rd|th)\b|\b1\/[24]\b(?= (of|corner|line|section))`,
  'g',
);

/** The metres of a distance. Nothing unless each of its units is smaller than the last, as with chains and links. */
function metersOf(text: string): number | undefined {
  let [meters, previous] = [0, Infinity];
  for (const [, number, unit] of text.matchAll(new RegExp(PART, 'g'))) {
    const size =
      OLD_UNITS.find(([names]) => new RegExp(`^(${names})$`).test(unit))?.[1] ?? parseLength(`1 ${unit}`);
    const [over, under = 1] = number.split('/').map(Number);
    if (size >= previous) return undefined;
    [meters, previous] = [meters + (size * over) / under, size];
  }
  return Number.isFinite(meters) ? meters : undefined;
}

function valueOf(kind: Term['kind'], text: string): number {
  if (kind !== 'length')
    return (kind === 'angle' ? parseAngle : parseBearing)(text.replace(/,(?!\d)|and|(?<=[°'])-/g, ''));
  const meters = metersOf(text);
  if (meters) return meters;
  throw new UnitError('unreadable', deedMessage('deed.notOneDistance', { text }));
}

/** Whether it is part of the way, and does not describe a monument, a road or a neighbour. */
function isPartOfCourse(kind: Term['kind'], text: string, before: string, after: string): boolean {
  if (kind === 'compass')
    return (
      GOES_ON.test(after) &&
      (/^\W*((running|continuing) )?$|\bdue $/.test(before) || (/, $/.test(before) && /^,? \d/.test(after)))
    );
  if (kind !== 'length' || /^ radius/.test(after)) return true;
  return (
    !/^[\d./]+[ -]?(inch(es)?|")$/.test(text) &&
    !/\b(an?|said|width of) $/.test(before) &&
    !DESCRIBES.test(after)
  );
}

/** The bearings, angles and distances in a text from `withPlainNumbers`. */
export function termsOf(text: string): Term[] {
  const all = [...text.matchAll(TERM)].map(({ 0: found, index, groups }) => {
    const kind = (['bearing', 'compass', 'angle', 'length'] as const).find((name) => groups![name])!;
    const end = index + found.length;
    return {
      kind,
      found,
      index,
      end,
      isKept: isPartOfCourse(kind, found, text.slice(0, index), text.slice(end)),
    };
  });
  // Sizes are blanked, so that any digit between two terms is one that was not understood.
  const words = all.reduce(
    (rest, { kind, found, index, end }) =>
      kind === 'length' ? rest.slice(0, index) + '_'.repeat(found.length) + rest.slice(end) : rest,
    text,
  );
  return all
    .filter(({ isKept }) => isKept)
    .map(({ kind, found, index, end }, i, kept) => ({
      kind,
      value: valueOf(kind, found),
      text: found,
      before: words.slice(kept[i - 1]?.end ?? 0, index),
      after: words.slice(end, kept[i + 1]?.index),
    }));
}

/** Refuses a number or a word of an angle that is no term and names nothing. Past a "to", a monument is described. */
export function checkUnderstood(terms: readonly Term[]): void {
  const wordsBetween = [
    terms[0]?.before ?? '',
    ...terms.map(({ kind, after }) => (kind === 'length' ? after.split(/\bto\b/)[0] : after)),
  ];
  for (const words of wordsBetween) {
    const [stray] =
      /\S*\d\S*( [a-z]+)?|(\S+ )?\b(degrees?|minutes|hundred|thousand|half|feet|links)\b(?! of)/.exec(
        words.replace(NAMED, ''),
      ) ?? [];
    if (stray) throw new UnitError('unreadable', deedMessage('deed.notUnderstood', { text: stray }));
  }
}
