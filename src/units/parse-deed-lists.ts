import { deedMessage } from '../messages/en/deeds.js';
import { UnitError } from './errors.js';
import { normalizeTyped } from './parse-number.js';

// Courses that are listed rather than told: numbered lines, semicolons, and the line table of a plat.

const QUADRANT = String.raw`(?<![a-z])(?:north|south|[ns])\.? ?\d[\d.,°'": dms-]{0,24}(?:east|west|[ew])(?![a-z])\.?`;
/** A number with its punctuation, a bare one before a quadrant bearing, or a bullet. */
const NUMBERING = new RegExp(
  String.raw`^(?:(?:course|call|line|no\.?) ?#? ?\d{1,3}[.):]?|` +
    String.raw`\(?\d{1,3}(?:\)|[.:](?= |[ns]))|#?\d{1,3}(?=[ ,;]+${QUADRANT})|[•*-](?= ))[ ,;]*`,
  'i',
);
const TABLE_LABEL = /(?<![a-z\d])(?=[LC]-?\d{1,3}[ ,;:])/i;
const TABLE_HEADER =
  /^(?=\D*$)(.*\bline (table|data)\b|(?=.*\b(bearing|direction)\b).*\b(dist|length)|[-=_+ ;]+$)/i;
const NEXT_COURSE = new RegExp(
  String.raw`; ?(?:and )?(?=(?:\(?\d{1,3}[.)] ?)?${QUADRANT}|due |(?:north|south|east|west) \d)`,
  'i',
);
const DISTANCE_FIRST = new RegExp(String.raw`^([\d.,]+ ?(?:'|[a-z]+\.?)?)[ ,;]+(${QUADRANT})$`, 'i');

/** A course, and the number of the line that it stands on. */
export type Listed = [line: number, text: string];

/** Tabs and bars part a table's cells, as semicolons do. */
const evened = (line: string): string =>
  normalizeTyped(line.replace(/ *[\t|]+ */g, '; ')).replace(/^[; ]+|[; ]+$/g, '');

const bearingFirst = (text: string): string => text.replace(/[ ,;]+$/, '').replace(DISTANCE_FIRST, '$2; $1');

/** A table may be set in several columns, so its labels give the order. */
function fromTable(lines: readonly Listed[]): Listed[] {
  const rows = lines.flatMap(([line, text]) =>
    text.split(TABLE_LABEL).map((cell) => {
      const [, kind = '', number, rest = cell] = /^([LC])-?(\d+)[ ,;:]+(.*)/i.exec(cell) ?? [];
      return { line, kind: kind.toUpperCase(), number: Number(number), rest };
    }),
  );
  if (rows.some(({ kind, rest }) => kind === 'C' && !/\b(left|right)\b/i.test(rest)))
    throw new UnitError('unreadable', deedMessage('deed.curveTable'));
  const isSideBySide = rows.length > lines.length && rows.every(({ kind }) => kind === 'L');
  return (isSideBySide ? rows.toSorted((a, b) => a.number - b.number) : rows).map(({ line, kind, rest }) => [
    line,
    kind === 'C' ? `curve ${rest}` : bearingFirst(rest),
  ]);
}

/** The courses of a list, without their numbers and headings. */
export function listedCourses(lines: readonly string[]): Listed[] {
  const filled = lines
    .map((line, i): Listed => [i + 1, evened(line)])
    .filter(([, text]) => text && !(text.length < 200 && TABLE_HEADER.test(text)));
  if (filled.some(([, text]) => /^L-?\d{1,3}[ ,;:]/i.test(text))) return fromTable(filled);
  return filled.flatMap(([line, text]) => {
    const unnumbered = text.replace(NUMBERING, '');
    // In "120; N 45 E" the number is the distance.
    const whole = bearingFirst(new RegExp(`^${QUADRANT}$`, 'i').test(unnumbered) ? text : unnumbered);
    return whole
      .split(NEXT_COURSE)
      .map((course, i): Listed => [line, i ? course.replace(NUMBERING, '') : course]);
  });
}
