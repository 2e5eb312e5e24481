import { PDFDict } from '@cantoo/pdf-lib';
import * as v from 'valibot';
import type { Pixel } from '../../../calibration/types.js';
import { boundsOf } from '../../../geometry/box.js';
import { middleOf, type Point } from '../../../geometry/point.js';
import { isDots, isComplete, type ShapeType } from '../../../measure/shape.js';
import { newId } from '../../../project/edits.js';
import { LIMITS } from '../../../project/limits.js';
import { measurementSchema } from '../../../project/schema.js';
import type { Measurement } from '../../../project/types.js';
import { outlineOf } from './annotations-outline.js';
import { isUnmoved, recordOf } from './annotations-record.js';
import { entry, listOf, numberOf, pairsOf, textOf } from './objects.js';
import type { PageSpace } from './viewport.js';

// Line, polygon and polyline annotations: ISO 32000-2, 12.5.6.7 and 12.5.6.9.

/** The first three intents are the standard's, and the others Bluebeam's. */
const INTENTS = new Map<string, ShapeType>([
  ['LineDimension', 'length'],
  ['PolyLineDimension', 'length'],
  ['PolygonDimension', 'area'],
  ['PolygonVolume', 'area'],
  ['PolyLineAngle', 'angle'],
  ['CircleDimension', 'circle'],
  ['PolygonCount', 'count'],
]);

/** Among an annotation's flags. */
const [HIDDEN, NO_VIEW] = [2, 32];

function checked(shape: object): Measurement | undefined {
  const { success, output } = v.safeParse(measurementSchema, { ...shape, id: newId() });
  return success && isComplete(output) && output.points.length <= LIMITS.vertices ? output : undefined;
}

function colorOf(annotation: PDFDict): string | undefined {
  const parts = listOf(entry(annotation, 'C')).map(numberOf);
  if (![1, 3].includes(parts.length) || !parts.every((part) => part >= 0 && part <= 1)) return undefined;
  const digits = parts.map((part) =>
    Math.round(255 * part)
      .toString(16)
      .padStart(2, '0'),
  );
  return `#${digits.join('').repeat(3 / parts.length)}`;
}

/** The centre and a point on the rim of what lies within an annotation's box, less its padding. */
function circleOf(annotation: PDFDict): { points: Point[]; isRound: boolean } {
  const [left, bottom, right, top] = boundsOf(pairsOf(entry(annotation, 'Rect')));
  const [a = 0, b = 0, c = 0, d = 0] = listOf(entry(annotation, 'RD')).map(numberOf);
  const [width, height] = [right - c - left - a, top - b - bottom - d];
  const y = bottom + d + height / 2;
  return {
    points: [
      [left + a + width / 2, y],
      [right - c, y],
    ],
    isRound: Math.abs(width / height - 1) < 1e-3,
  };
}

export function isMeasurement(annotation: PDFDict): boolean {
  const isHidden = numberOf(entry(annotation, 'F')) & (HIDDEN | NO_VIEW);
  const intent = textOf(entry(annotation, 'IT'));
  return !isHidden && !!(INTENTS.has(intent) || entry(annotation, 'Measure') || recordOf(annotation).shape);
}

/** Nothing for a shape that has no counterpart here, such as one with curved sides. */
export function shapeOf(
  annotation: PDFDict,
  { toPixel }: PageSpace,
): { shape: Measurement; isOurs: boolean } | undefined {
  const text = (key: string): string => textOf(entry(annotation, key));
  const strokes = listOf(entry(annotation, 'InkList')).map((stroke) => pairsOf(stroke).map(toPixel));
  const { corners, isCurved } = outlineOf(annotation);
  const vertices = corners.map(toPixel);
  const record = recordOf(annotation);
  const saved = record.shape && checked(record.shape);
  if (saved && isUnmoved(record, [...vertices, ...strokes.flat()])) return { shape: saved, isOurs: true };
  if (isCurved) return undefined;

  const plain = text('Subtype') === 'Polygon' ? 'area' : 'length';
  const type =
    INTENTS.get(text('IT')) ?? (text('IT') ? undefined : saved && plain === 'length' ? saved.type : plain);
  const circle = circleOf(annotation);
  if (type === 'pairs' || (type === 'circle' && !circle.isRound)) return undefined;
  const marks = (): Pixel[] => (strokes.length ? strokes.map(middleOf) : [toPixel(circle.points[0])]);
  const holes = listOf(entry(annotation, 'Cutouts')).map((ring) => pairsOf(ring).map(toPixel));
  // Acrobat repeats an outline's first point.
  const isRepeated = type === 'area' && String(vertices[0]) === String(vertices.at(-1));
  const {
    name = text('Label'),
    group = saved ? undefined : text('Subj'),
    note,
    height,
    pitch,
    doubtful,
    deduct,
    excluded,
    openings,
  } = saved ?? {};
  const fields = {
    type,
    space: 'image',
    points:
      type === 'circle'
        ? circle.points.map(toPixel)
        : type && isDots(type)
          ? marks()
          : vertices.slice(Number(isRepeated)),
    holes: holes.length && holes,
    // A deduction is written in red.
    color: deduct ? saved!.color : colorOf(annotation),
    openings: type === 'area' && openings,
    ...{ name, group, note, height, pitch, doubtful, deduct, excluded },
  };
  const shape = checked(Object.fromEntries(Object.entries(fields).filter(([, value]) => value)));
  return shape && holes.every(({ length }) => length > 2) ? { shape, isOurs: !!saved } : undefined;
}
