import type { Point } from '../../geometry/point.js';
import type { TextRun } from '../types.js';
import { Axis } from '../../geometry/axis.js';
import { parseDimension, type Quantity } from './parse-dimension.js';
import { LINE, TEXT } from './tuning.js';

/** A text that may be a dimension's. */
export interface Label extends Quantity {
  text: string;
  center: Point;
  direction: Point;
  length: number;
  size: number;
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const centerOf = ({ origin, direction, length, size }: TextRun): Point =>
  new Axis(origin, direction).toPicture(length / 2, TEXT.middle * size);

/** The runs that are painted right after one and go on from its end, each with the length so far. */
function piecesAfter(texts: readonly TextRun[], first: number): (TextRun & { end: number; rise: number })[] {
  const { origin, direction, length, size } = texts[first];
  const axis = new Axis(origin, direction);
  const pieces = [];
  let end = length;
  // A fraction has up to four pieces: numerator, stroke, denominator and inch mark.
  for (const run of texts.slice(first + 1, first + 5)) {
    const [along, rise] = axis.toLocal(run.origin);
    const isNear = Math.abs(along - end) < TEXT.pieceGap * size + run.length && Math.abs(rise) < size;
    if (!isNear || along < length - size / 2 || axis.sineTo(run.direction) > LINE.angle) break;
    end = Math.max(end, along + run.length);
    pieces.push({ ...run, text: run.text.trim(), end, rise });
  }
  return pieces;
}

/** A run with its superscript or stacked fraction, what that reads as, and how many more runs it took. */
function completed(texts: readonly TextRun[], first: number): { run: TextRun; read: string; taken: number } {
  const run = texts[first];
  const text = run.text.trim();
  const pieces = piecesAfter(texts, first);
  for (let taken = pieces.length; taken > 0; taken--) {
    const rest = pieces.slice(0, taken).map((piece) => piece.text);
    const fraction = /^(\d\d?) (?:\/ ?)?(\d\d?) ?["”]$|^(\d\d?)\/(\d\d?) ?["”]$/.exec(rest.join(' '));
    const whole = fraction
      ? `${text} ${fraction[1] ?? fraction[3]}/${fraction[2] ?? fraction[4]}"`
      : [text, ...rest].join(' ');
    if ((fraction || /['’]/.test(text)) && parseDimension(whole))
      return { run: { ...run, text: whole, length: pieces[taken - 1].end }, read: whole, taken };
  }
  const [next] = pieces;
  if (!next || !/^\d$/.test(next.text) || next.rise <= 0 || next.size > TEXT.superscript * run.size)
    return { run, read: text, taken: 0 };
  // A superscript after digits is one more decimal. After a unit, as in m², it marks an area, which the parser refuses.
  return {
    run: { ...run, text: text + SUPERSCRIPTS[Number(next.text)], length: next.end },
    read: text + (/[.,]/.test(text) ? '' : '.') + next.text,
    taken: 1,
  };
}

function labelsOf(run: TextRun, read: string): Label[] {
  const { origin, direction, length, size } = run;
  const text = run.text.trim();
  const quantity = parseDimension(read);
  if (quantity) return [{ ...quantity, text, center: centerOf(run), direction, length, size }];
  if (!/^[\d.,]+( [\d.,]+)+$/.test(text)) return [];
  // The numbers of a tight chain run together.
  const pitch = length / text.length;
  return [...text.matchAll(/\S+/g)].flatMap(({ 0: word, index }) => {
    const start = new Axis(origin, direction).toPicture(index * pitch);
    return labelsOf({ ...run, text: word, origin: start, length: word.length * pitch }, word);
  });
}

/** The texts that read as lengths. */
export function labelsIn(texts: readonly TextRun[]): Label[] {
  const labels: Label[] = [];
  for (let i = 0; i < texts.length; i++) {
    if (texts[i].text.length > TEXT.longest || !/\d/.test(texts[i].text)) continue;
    const { run, read, taken } = completed(texts, i);
    labels.push(...labelsOf(run, read));
    i += taken;
  }
  return labels;
}
