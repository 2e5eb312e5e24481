import type { Point } from '../../geometry/point.js';
import { SQUARE_METERS } from '../../units/units.js';
import type { TextRun } from '../types.js';
import { across, BoxIndex, boxOf, cosine, pointAt, scaled, spanOn, common, sizeOf } from './geometry.js';
import { isRoomName } from './room-names.js';
import { LABELS } from './tuning.js';

export interface Label {
  /** The middle of its first line, in metres. */
  at: Point;
  size: number;
  name?: string;
  /** In square metres. */
  area?: number;
  /** It names a kind of room or gives an area, so it is unlikely to be a note. */
  isCertain: boolean;
}

const AREA =
  /(\d+(?:[.,]\d+)*)\s*(?:(m\s?[2²]|㎡|qm|sq\.?\s?m|м\s?[2²]|平方?米)|(sq\.?\s?f(?:ee)?t|s\.?f\b|ft\s?[2²]))/iu;

export function printedAreaIn(text: string): number | undefined {
  const [, digits, metric] = AREA.exec(text) ?? [];
  if (!digits) return undefined;
  // Square feet are whole, with commas between thousands. Square metres have either decimal mark.
  const value = metric ? digits.replace(/[.,](?=.*[.,])/g, '').replace(',', '.') : digits.replaceAll(',', '');
  return Number(value) * (metric ? 1 : SQUARE_METERS.ft2) || undefined;
}

/** Words with at most a number after them, unlike dimensions, tags and key-value notes. */
function nameIn(text: string): string | undefined {
  const name = text
    .replace(AREA, '')
    .replace(/[\s:=-]+$/, '')
    .trim();
  const isWords = /^(?:[\d.]{1,5} )?\p{L}[\p{L}\p{M}\s.'’/&+-]*(?: ?#?\d{1,4}\p{L}?)?$/u.test(name);
  const isNoteOrTag = /\p{L}{7}\.$|\p{L}-\d+\p{L}?$/u.test(name);
  const isLongEnough = /\p{L}.*\p{L}.*\p{L}/u.test(name) || isRoomName(name);
  return isWords && isLongEnough && !isNoteOrTag && name.split(/\s+/).length <= LABELS.mostWords
    ? name.replace(/\s+/g, ' ')
    : undefined;
}

/** A raised 2 is a run of its own, which is given back to its unit. */
function withExponent(run: TextRun, runs: BoxIndex<TextRun>): string {
  if (!/\d\s*(m|ft)$/.test(run.text)) return run.text;
  const end = pointAt(run, run.length);
  return runs
    .search(boxOf({ ...run, origin: end, length: 0 }, run.size))
    .some(({ text }) => /^[2²]/.test(text))
    ? `${run.text}2`
    : run.text;
}

function lineBelow(run: TextRun, runs: BoxIndex<TextRun>): TextRun | undefined {
  const reach = LABELS.lineSpacing * run.size;
  return runs
    .search(boxOf(run, reach))
    .filter((other) => cosine(run, other) > 0.99 && sizeOf(common([0, run.length], spanOn(run, other))) > 0)
    .filter(({ text }) => !/^[2²]$/.test(text))
    .filter(({ origin }) => across(run, origin) > run.size / 2 && across(run, origin) < reach)
    .sort((a, b) => across(run, a.origin) - across(run, b.origin) || b.length - a.length)[0];
}

/** A name goes on in the second line after a slash or a preposition, or where that line is a word for a room. */
function nameOf([first, second]: TextRun[]): string | undefined {
  const isAlike = second && Math.abs(second.size / first.size - 1) < LABELS.sameSize;
  const goesOn = isAlike && (/[/&-]$| (d[aeo]|of)$/i.test(first.text) || isRoomName(second.text));
  return (goesOn ? nameIn(`${first.text} ${second.text}`) : undefined) ?? nameIn(first.text);
}

/** Reads each block of lines that starts with a name or an area. */
export function findLabels(texts: readonly TextRun[], metersPerPixel: number): Label[] {
  const runs = new BoxIndex(
    texts.map((run) => ({
      ...run,
      origin: scaled(run.origin, metersPerPixel),
      length: run.length * metersPerPixel,
      size: run.size * metersPerPixel,
    })),
    (run) => boxOf(run),
  );
  const textOf = (run: TextRun): string => withExponent(run, runs);
  const blocks = runs.items
    .filter((run) => nameIn(textOf(run)) ?? printedAreaIn(textOf(run)))
    .map((first) => {
      const block = [first];
      for (
        let next = lineBelow(first, runs);
        next && block.length < LABELS.mostLines;
        next = lineBelow(next, runs)
      )
        block.push(next);
      return block;
    });
  const labels = blocks.map((block): Label => {
    const [first] = block;
    const name = nameOf(block.map((run) => ({ ...run, text: textOf(run) })));
    const area = block.map((run) => printedAreaIn(textOf(run))).find(Boolean);
    return {
      at: pointAt(first, first.length / 2, -first.size / 3),
      size: first.size,
      name,
      area,
      isCertain: !!area || isRoomName(name ?? ''),
    };
  });
  const continued = new Set(blocks.flatMap((block, i) => (labels[i].isCertain ? block.slice(1) : [])));
  return labels.filter((_, i) => !continued.has(blocks[i][0]));
}
