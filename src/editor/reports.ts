import { tryCalibration } from '../calibration/errors.js';
import type { Measured, Pixel } from '../calibration/types.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import type { PairStatistics } from '../measure/pairs.js';
import type { Quantities } from '../measure/quantities.js';
import type { ShapeType } from '../measure/shape.js';
import { withPhotoUrls } from '../project/files.js';
import { copyData } from '../project/plain-data.js';
import { recordOf } from '../project/record.js';
import type { Survey } from '../project/survey.js';
import type { Measurement, Space } from '../project/types.js';

/** A measurement with its figures, in metres, square metres or degrees. */
export interface MeasurementInfo extends Omit<Measurement, 'accuracies'>, Quantities {
  /** Null where there is no figure, as for a point or on an image without a scale. */
  value: number | null;
  /** Of a point, it is that of its position, in metres. */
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

/** Where the clicks alone cause a margin above this share of a figure, it is worth zooming in to repeat them. */
const ROUGH_SHARE = 0.05;

export function isRoughlyMarked(survey: Survey, shape?: Measurement): boolean {
  // What is constructed or recorded has no clicks of its own to repeat.
  if ((shape?.type !== 'length' && shape?.type !== 'area') || shape.note || shape.track) return false;
  const { summand } = recordOf(survey, shape);
  return !!summand && summand.margin ** 2 - summand.shared ** 2 > (ROUGH_SHARE * summand.value) ** 2;
}

/** A measurement's record as a page gets it: a copy, in the released form. */
export function report(survey: Survey, shape: Measurement): MeasurementInfo {
  const record = recordOf(survey, shape);
  const { figure, pairs } = record;
  const { accuracies: _, ...stored } = withPhotoUrls(shape);
  const positions = shape.points.map((point) => positionOf(survey, shape.space, point));
  return {
    ...copyData(stored),
    value: figure?.value ?? null,
    margin: (figure ?? record.position)?.margin ?? null,
    positions: positions.includes(null) ? null : (positions as LngLat[]),
    segments: Array.from({ length: record.segmentCount }, (_, i) => record.segment(i)),
    perimeter: copyData(record.perimeter ?? null),
    crossed: record.isCrossed,
    ...copyData({ ...record.quantities, ...(pairs && { pairs }) }),
  };
}
