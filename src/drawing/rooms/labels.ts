import { Axis } from '../../geometry/axis.js';
import { distance, type Point } from '../../geometry/point.js';
import { polygonContains, type Polygon } from '../../geometry/polygon-with-holes.js';
import { parseRoomSize } from '../../units/parse-room-size.js';
import { SQUARE_METERS } from '../../units/units.js';
import type { TextRun } from '../types.js';
import { isDrawingNote, isRoomName } from './room-names.js';

/** More words are a note. */
const MAX_WORDS = 5;
/** A name, its number, its finishes and its area. */
const MAX_LINES = 8;
/** A name that ends with the room's number may take this many lines. */
const MAX_NAME_LINES = 3;
/** In font sizes: the lines of a label have up to one blank line between them. */
const LINE_SPACING = 2.4;
/** Fonts that differ by less than this share have the same size. */
const SAME_SIZE = 0.05;

export interface Label {
  name?: string;
  /** In square metres. */
  area?: number;
  /** In metres, the shorter first. */
  sides?: number[];
  /** It names a kind of room or gives an area, so it is unlikely to be a note. */
  isCertain: boolean;
}

/** As in 12, 104B, 1C-102 or E.03. A decimal is more likely a length, and a single digit a step or a finish, like P-1. */
const ROOM_NUMBER = /^(?:\d?\p{Lu}{1,2}[-.]?|\d-)?\d{2,4}\p{L}?$/u;
/** Between a name and its area, a shorter code is a number too, as in CE-4 or T1. */
const ROOM_CODE = /^(?:\p{Lu}{1,2}[-.]?)?\d{1,4}(?:-\d)?\p{L}?$/u;

const AREA =
  /(\d+(?:[.,]\d+)*)\s*(?:(m\s?[2²]|㎡|qm|sq\.?\s?m|м\s?[2²]|平方?米)|(sq\.?\s?f(?:ee)?t|s\.?f\b|ft\s?[2²]))/iu;

export function printedAreaIn(text: string): number | undefined {
  const [, digits, metric] = AREA.exec(text) ?? [];
  if (!digits) return undefined;
  // Square feet are whole, with commas between thousands. Square metres have either decimal mark.
  const value = metric ? digits.replace(/[.,](?=.*[.,])/g, '').replace(',', '.') : digits.replaceAll(',', '');
  return Number(value) * (metric ? 1 : SQUARE_METERS.ft2) || undefined;
}

/** Two lengths in feet, or in metres with decimals. Whole numbers are more likely a bed, a tile or a door. */
const SIDES =
  /(?:\d+['’′][-\s\d"”″]*|\d{1,2}[.,]\d{1,2} ?m? ?)[x×] ?(?:\d+['’′][-\s\d"”″]*|\d{1,2}[.,]\d{1,2})/iu;
/** In metres. Something narrower is a door, a window or a fitting. */
const MIN_SIDE = 1.3;

function printedSidesIn(text: string): number[] | undefined {
  const [printed] = SIDES.exec(text) ?? [];
  if (!printed) return undefined;
  try {
    const size = parseRoomSize(printed, { unit: 'm' });
    return 'sides' in size && Math.min(...size.sides) >= MIN_SIDE
      ? size.sides.toSorted((a, b) => a - b)
      : undefined;
  } catch {
    // A plan's words are not the user's, so one that is no size needs no message.
    return undefined;
  }
}

/** Words with at most a number after them, unlike dimensions, tags and key-value notes. */
function nameIn(text: string): string | undefined {
  const name = text
    .replace(AREA, '')
    .replace(/[\s:=-]+$/, '')
    .trim();
  const isWords = /^(?:[\d.]{1,5} )?\p{L}[\p{L}\p{M}\s.'’/&+-]*(?: ?#?\d{1,4}\p{L}?)?$/u.test(name);
  const isNoteOrTag = /\p{L}{7}\.$|\p{L}-\d+\p{L}?$/u.test(name) || isDrawingNote(name);
  const isLongEnough = /\p{L}.*\p{L}.*\p{L}/u.test(name) || isRoomName(name);
  return isWords && isLongEnough && !isNoteOrTag && name.split(/\s+/).length <= MAX_WORDS
    ? name.replace(/\s+/g, ' ')
    : undefined;
}

const axisOf = ({ origin, direction }: TextRun): Axis => new Axis(origin, direction);
const middleOf = (run: TextRun): Point => axisOf(run).toPicture(run.length / 2, run.size / 3);
const isAlike = (one: TextRun, other: TextRun): boolean => Math.abs(one.size / other.size - 1) < SAME_SIZE;
const isExponent = ({ text }: TextRun): boolean => /^[2²]$/.test(text.trim());

/** A raised 2 is a run of its own, which is given back to its unit. */
function withExponent(run: TextRun, runs: readonly TextRun[]): TextRun {
  if (!/\d\s*(m|ft)$/.test(run.text)) return run;
  const end = axisOf(run).toPicture(run.length);
  const isRaised = runs.some((other) => isExponent(other) && distance(other.origin, end) < 1.5 * run.size);
  return isRaised ? { ...run, text: `${run.text}2` } : run;
}

/** The nearest line below a run, or above it. One that shares its start or its middle comes before a stray tag. */
function lineBeside(run: TextRun, runs: readonly TextRun[], side: 'above' | 'below'): TextRun | undefined {
  const axis = axisOf(run);
  const gapTo = ({ origin }: TextRun): number =>
    (axis.across(origin) / run.size) * (side === 'above' ? 1 : -1);
  const isAligned = ({ origin, length }: TextRun): boolean =>
    [0, (length - run.length) / 2].some((shift) => Math.abs(axis.along(origin) + shift) < run.size / 2);
  const costOf = (other: TextRun): number => gapTo(other) + (isAligned(other) ? 0 : 1);
  return runs
    .filter(
      (other) => gapTo(other) > 0.5 && gapTo(other) < LINE_SPACING && axis.sineTo(other.direction) < 0.1,
    )
    .filter(({ origin, length }) => axis.along(origin) < run.length && axis.along(origin) + length > 0)
    .sort((a, b) => costOf(a) - costOf(b) || b.length - a.length)[0];
}

/** All lines of like words down to the room's number, with that number. */
function numberedNameOf(lines: readonly TextRun[]): string | undefined {
  const texts = lines.map(({ text }) => text.trim());
  const at = texts.findIndex(
    (text, i) => ROOM_NUMBER.test(text) || (ROOM_CODE.test(text) && printedAreaIn(texts[i + 1] ?? '')),
  );
  if (at < 1 || at > MAX_NAME_LINES || !lines.slice(1, at).every((line) => isAlike(line, lines[0])))
    return undefined;
  const name = nameIn(texts.slice(0, at).join(' ').replace(/ ?- /g, '-'));
  return name && !/\d/.test(name) ? `${name} ${texts[at]}` : undefined;
}

/** Without a number below it, a name goes on after a slash or a preposition, or where the next line is a word for a room. */
function nameOf([first, second]: TextRun[], above?: TextRun): string | undefined {
  const goesOn =
    second && isAlike(second, first) && (/[/&-]$| (d[aeo]|of)$/i.test(first.text) || isRoomName(second.text));
  const name = (goesOn ? nameIn(`${first.text} ${second.text}`) : undefined) ?? nameIn(first.text);
  const number = ROOM_NUMBER.exec(above?.text.trim() ?? '')?.[0];
  return name && number && !/\d/.test(name) ? `${name} ${number}` : name;
}

/** Each block of lines in a shape that starts with a name or an area. The certain, numbered and large ones come first. */
export function labelsIn(shape: Polygon, texts: readonly TextRun[]): Label[] {
  const inside = texts.filter((run) => polygonContains(shape, middleOf(run)));
  const runs = inside.filter((run) => !isExponent(run)).map((run) => withExponent(run, inside));
  const blocks = runs
    .filter(({ text }) => nameIn(text) ?? printedAreaIn(text))
    .sort((a, b) => b.size - a.size)
    .map((first) => {
      const lines: TextRun[] = [];
      for (
        let next: TextRun | undefined = first;
        next && lines.length < MAX_LINES;
        next = lineBeside(next, runs, 'below')
      )
        lines.push(next);
      const numbered = numberedNameOf(lines);
      const name = numbered ?? nameOf(lines, lineBeside(first, runs, 'above'));
      const area = lines.map(({ text }) => printedAreaIn(text)).find(Boolean);
      const sides = isRoomName(name ?? '')
        ? lines.map(({ text }) => printedSidesIn(text)).find(Boolean)
        : undefined;
      return { lines, label: { name, area, sides, isCertain: !!area || isRoomName(name ?? '') }, numbered };
    });
  const continued = new Set(
    blocks.flatMap(({ lines, label, numbered }) => (label.isCertain || numbered ? lines.slice(1) : [])),
  );
  return blocks
    .filter(({ lines }) => !continued.has(lines[0]))
    .sort(
      (a, b) =>
        Number(b.label.isCertain) - Number(a.label.isCertain) || Number(!!b.numbered) - Number(!!a.numbered),
    )
    .map(({ label }) => label);
}
