import { distance, type Point } from '../../geometry/point.js';
import { endsOf } from '../segments.js';
import { Axis } from '../../geometry/axis.js';
import type { Label } from './labels.js';
import type { Mark } from './marks.js';
import { axesOf, endsAt, marksAround, traceLine, type Vectors } from './trace.js';
import { LINE, TEXT } from './tuning.js';

/** A text with a line that it may belong to. */
export interface Pairing {
  label: Label;
  from: Point;
  to: Point;
  length: number;
  /** The kind of mark at its ends. Present only where the text is exactly at its middle. */
  mark?: Mark;
}

/** A second number on a line is something else, such as a window's height or the length in another unit. */
export const isSameLine = (a: Pairing, b: Pairing): boolean =>
  distance(a.from, b.from) + distance(a.to, b.to) < a.label.size;

/** The lines that run beside a text, or through it in any direction. The nearest comes first. */
function axesBy(vectors: Vectors, { center, direction, length, size }: Label): Axis[] {
  const segments = vectors.index.near(center, length / 2 + TEXT.lineOffset * size).filter((segment) => {
    const axis = Axis.through(...endsOf(vectors.drawing, segment));
    const reach = axis.sineTo(direction) < LINE.angle ? TEXT.lineOffset : TEXT.onLine;
    return Math.abs(axis.toLocal(center)[1]) <= reach * size;
  });
  return axesOf(vectors, segments, size)
    .sort((a, b) => Math.abs(a.toLocal(center)[1]) - Math.abs(b.toLocal(center)[1]))
    .slice(0, LINE.perText);
}

/** The dimension lines that a text may belong to, the nearest first. */
export function pairingsOf(vectors: Vectors, label: Label): Pairing[] {
  const { center, direction, size } = label;
  return axesBy(vectors, label).flatMap((axis) => {
    const [along, across] = axis.toLocal(center);
    const half = axis.sineTo(direction) < Math.SQRT1_2 ? label.length / 2 : size / 2;
    const gap = Math.abs(across) <= TEXT.onLine * size ? half + TEXT.clearance * size : 0;
    const ends = marksAround(traceLine(vectors, axis, [along - gap, along + gap], size).marks, along);
    if (!ends) return [];
    const [from, to] = endsAt(axis, ends);
    const length = distance(from, to);
    const offCenter = Math.abs((ends[0].along + ends[1].along) / 2 - along) / length;
    if (offCenter > TEXT.offCenter || length < size) return [];
    return { label, from, to, length, mark: offCenter <= TEXT.centered ? ends[0] : undefined };
  });
}
