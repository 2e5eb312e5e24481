import { tryCalibration } from '../calibration/errors.js';
import type { Measured, Pixel } from '../calibration/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { closedHoles, lengthThrough, perimeter } from '../measure/figures.js';
import { pairsOf, type PairStatistics } from '../measure/pairs.js';
import type { Quantities } from '../measure/quantities.js';
import type { ShapeType } from '../measure/shape.js';
import { toSummand } from '../measure/total.js';
import { copyData } from '../project/plain-data.js';
import type { Survey } from '../project/survey.js';
import { quantitiesIn } from '../project/totals.js';
import type { Measurement, Space } from '../project/types.js';

/** A measurement with its figures, in metres, square metres or degrees. */
export interface MeasurementInfo extends Omit<Measurement, 'accuracies'>, Quantities {
  /** Null where there is no figure, as on an image without a scale. */
  value: number | null;
  margin: number | null;
  /** The points as `[lng, lat]`; null where the image is not placed. */
  positions: LngLat[] | null;
  /** The legs of a length or the sides of an area. */
  segments: Measured[];
  /** Of an area or a circle. */
  perimeter: Measured | null;
  /** An area's outline crosses itself. */
  crossed: boolean;
  /** Of the type `pairs`, whose value is their mean. */
  pairs?: PairStatistics;
}

export interface LabelInfo {
  measurementId: string;
  type: ShapeType;
  name: string;
  kind: 'total' | 'segment' | 'running';
  value: number;
  margin: number;
  /** What would be shown otherwise. */
  text: string;
}

export interface PreviewInfo {
  measurementId: string;
  type: ShapeType;
  /** 0 for the outline, then the holes. */
  ring: number;
  index: number;
  /** Points in its ring. */
  count: number;
  position: LngLat | null;
  pixel: Pixel | null;
  /** From the point before. */
  segment: Measured | null;
  /** From the first point. */
  running: Measured | null;
  /** The whole length, or an area's perimeter. */
  total: Measured | null;
  area: Measured | null;
  /** What was returned for this point last time, to update and return again. */
  element: Element | null;
  /** Call on `pointerdown` to let the pointer drag the point. */
  drag(event: PointerEvent): void;
}

export interface PointInfo extends PreviewInfo {
  selected: boolean;
  remove(): void;
}

export function positionOf(survey: Survey, space: Space, point: Point): LngLat | null {
  return space === 'world' ? [...point] : (tryCalibration(() => survey.calibration?.toLngLat(point)) ?? null);
}

/** How many legs or sides a shape has that are worth a figure each. */
export const segmentCount = ({ type, points }: Measurement): number =>
  type === 'length' ? points.length - 1 : type === 'area' && points.length > 2 ? points.length : 0;

export function segmentLength(survey: Survey, shape: Measurement, index: number): Measured | undefined {
  const { surface } = survey.read(shape);
  return surface && lengthThrough(shape, surface, [index, (index + 1) % shape.points.length]);
}

export function isCrossed(survey: Survey, shape: Measurement): boolean {
  return shape.type === 'area' && !!survey.read(shape).surface?.crosses(shape.points, closedHoles(shape));
}

/** A margin from clicks alone above this share of a figure is worth zooming in for. */
const ROUGH = 0.05;

export function isRoughlyMarked(survey: Survey, shape?: Measurement): boolean {
  if (shape?.type !== 'length' && shape?.type !== 'area') return false;
  const { figure, surface } = survey.read(shape);
  // What is constructed or recorded has no clicks of its own to repeat.
  if (!figure || shape.note || shape.track || figure.margin < ROUGH * figure.value) return false;
  return figure.margin ** 2 - toSummand(shape, surface, figure).shared ** 2 > (ROUGH * figure.value) ** 2;
}

export function report(survey: Survey, shape: Measurement): MeasurementInfo {
  const { figure, surface } = survey.read(shape);
  const { accuracies: _, ...stored } = shape;
  const positions = shape.points.map((point) => positionOf(survey, shape.space, point));
  const hasRim = surface && (shape.type === 'area' || shape.type === 'circle');
  return {
    ...copyData(stored),
    value: figure?.value ?? null,
    margin: figure?.margin ?? null,
    positions: positions.includes(null) ? null : (positions as LngLat[]),
    segments: Array.from({ length: surface ? segmentCount(shape) : 0 }, (_, i) =>
      segmentLength(survey, shape, i)!,
    ),
    perimeter: hasRim ? perimeter(shape, surface) : null,
    crossed: isCrossed(survey, shape),
    ...quantitiesIn(survey, shape),
    ...(surface && shape.type === 'pairs' && { pairs: pairsOf(shape, surface) }),
  };
}
