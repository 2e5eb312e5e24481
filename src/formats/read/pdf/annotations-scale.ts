import { PDFDict } from '@cantoo/pdf-lib';
import { containsPoint, planarArea, planarLength } from '../../../geometry/polygon.js';
import { boundsOf, padBox, rectangle } from '../../../geometry/box.js';
import { newId } from '../../../project/edits.js';
import { paperScale, POINT_METERS } from '../../../project/paper.js';
import { surveyOf } from '../../../project/survey.js';
import type { Detail, Measurement, Sheet } from '../../../project/types.js';
import { normalizeTyped } from '../../../units/parse-number.js';
import { entry, listOf, numberOf, textOf } from './objects.js';
import { factorOf } from './scales.js';
import type { PageSpace } from './viewport.js';

export interface Found {
  annotation: PDFDict;
  shape: Measurement;
  isOurs: boolean;
}

/** Scales and figures within this share of each other are the same, but for rounding. */
const SAME = 0.005;
/** PDF points by which a detail's outline is larger than its shapes, so that they lie inside it. */
const PADDING = 2;

const isSame = (one: number, other: number): boolean => Math.abs(one / other - 1) < SAME;

/**
 * An annotation's scale: 100 for 1:100. It is NaN if unusable, and absent at 1:1, which means that none was set.
 */
function ratioOf({ annotation, shape }: Found, { unit }: PageSpace): number | undefined {
  const measure = entry(annotation, 'Measure');
  if (!(measure instanceof PDFDict) || ['count', 'angle'].includes(shape.type)) return undefined;
  const { factor, meters = NaN, isEven } = factorOf(measure);
  const ratio = isEven && factor > 0 ? (factor * meters) / unit / POINT_METERS : NaN;
  return isSame(ratio, 1) ? undefined : ratio;
}

/** The scale that most annotations have becomes the sheet's. Another becomes a detail, where its shapes lie apart. */
export function withAnnotationScales(sheet: Sheet, found: readonly Found[], space: PageSpace): Sheet {
  const scales: { ratio: number; shapes: Measurement[] }[] = [];
  for (const one of found) {
    const ratio = ratioOf(one, space);
    if (!ratio || !Number.isFinite(ratio) || one.isOurs) continue;
    const known = scales.find((scale) => isSame(scale.ratio, ratio));
    if (known) known.shapes.push(one.shape);
    else scales.push({ ratio, shapes: [one.shape] });
  }
  const [main, ...others] = scales.sort((a, b) => b.shapes.length - a.shapes.length);
  if (!main) return sheet;
  const details = others.flatMap(({ ratio, shapes }): Detail[] => {
    const outline = rectangle(...padBox(boundsOf(shapes.flatMap(({ points }) => points)), PADDING));
    const isApart = main.shapes.every(({ points }) =>
      points.every((point) => !containsPoint(outline, point)),
    );
    const name = paperScale(sheet.image!, ratio).text;
    return isApart ? [{ id: newId(), name, outline, factor: ratio / main.ratio }] : [];
  });
  return { ...sheet, scale: paperScale(sheet.image!, main.ratio), details };
}

/** Whether the sheet's scale at the shape is the annotation's own. */
function hasItsScale(sheet: Sheet, found: Found, space: PageSpace): boolean {
  const ratio = ratioOf(found, space);
  if (ratio === undefined) return true;
  const { points } = found.shape;
  const { figure } = surveyOf(sheet).read({ ...found.shape, type: 'length', holes: undefined });
  return isSame(figure?.value ?? NaN, planarLength(points) * ratio * POINT_METERS);
}

/** A figure in an annotation's text, and what its last digit stands for. */
interface Stated {
  value: number;
  step: number;
}

/** Either mark may be the decimal one. */
const readingsOf = (digits: string): Stated[] =>
  [digits.replaceAll(',', ''), digits.replaceAll('.', '').replace(',', '.')].map((plain) => ({
    value: Number(plain),
    step: 10 ** -(plain.split('.')[1]?.length ?? 0),
  }));

/** The figures that a text states in the unit of `shown`. Feet may be followed by `finer` inches and a fraction. */
function statedIn(text: string, shown?: PDFDict, finer?: PDFDict): Stated[] {
  const amountIn = (format?: PDFDict): string => {
    const label = normalizeTyped(textOf(entry(format, 'U'))).replace(/\W/g, '\\$&');
    // An "m" is not the start of "m2" or "mm".
    const end = /\w$/.test(label) ? String.raw`(?![a-z]|[23](?![\d ]*["/]))` : '';
    return label
      ? String.raw`(?=\d)(?:(\d[\d.,]*)(?![\d/]))?[ -]?(?:(\d+)/(\d+))? ?${label}${end}`
      : '(?!)()()()';
  };
  const amountsOf = ([digits = '0', over, under]: (string | undefined)[]): Stated[] =>
    readingsOf(digits).map(({ value, step }) =>
      under ? { value: value + +over! / +under, step: 1 / +under } : { value, step },
    );
  const perUnit = numberOf(entry(finer, 'C'));
  const pattern = new RegExp(`(?:${amountIn(shown)})?(?:[ -]{0,3}${amountIn(finer)})?`, 'g');
  return [...normalizeTyped(text.slice(0, 500)).matchAll(pattern)].flatMap(([found, ...parts]) => {
    if (!found) return [];
    const [whole, rest] = [parts.slice(0, 3), parts.slice(3)];
    if (!rest.some(Boolean))
      return amountsOf(whole).map(({ value, step }) => ({ value, step: Math.min(step, 1 / perUnit || 1) }));
    return amountsOf(whole).flatMap(({ value }) =>
      amountsOf(rest).map((part) => ({ value: value + part.value / perUnit, step: part.step / perUnit })),
    );
  });
}

/** False where its text states another figure, as it does when a program adds a slope or a cut-out in its own way. */
function hasItsFigure(
  { annotation, shape: { type, points, holes = [] } }: Found,
  { unit }: PageSpace,
): boolean {
  const formats = (key: string): unknown[] => listOf(entry(entry(annotation, 'Measure'), key));
  const [[across], [shown, finer]] = [formats('X'), formats(type === 'area' ? 'A' : 'D')] as PDFDict[][];
  const stated = statedIn(textOf(entry(annotation, 'Contents')), shown, finer);
  if (!stated.length || type === 'count' || type === 'angle') return true;
  const factor = numberOf(entry(across, 'C')) / unit;
  const size =
    type === 'area'
      ? holes.reduce((rest, hole) => rest - planarArea(hole), planarArea(points)) * factor ** 2
      : planarLength(points) * factor * (type === 'circle' ? 2 : 1);
  const figure = size * numberOf(entry(shown, 'C'));
  return stated.some(({ value, step }) => Math.abs(value - figure) <= SAME * figure + step);
}

/** Whether another program's annotation would show here the figure that it shows there. */
export const agrees = (sheet: Sheet, found: Found, space: PageSpace): boolean =>
  hasItsScale(sheet, found, space) && hasItsFigure(found, space);
