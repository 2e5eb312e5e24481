import { profileOf } from '../measure/heights.js';
import type { MeasurementRecord } from '../project/record.js';

/** A measurement's record as the JSON export and the command line give it, in metres. What is undefined is left out. */
export function recordJson(record: MeasurementRecord): object {
  const { survey, shape, figure, dimension, pairs } = record;
  const { type, name, group, note, expected, doubtful, printedArea } = shape;
  const depth = figure && dimension === 'length' && shape.space === 'image' && survey.depth?.calibration;
  return {
    type,
    name,
    group,
    note,
    value: null,
    margin: null,
    ...figure,
    ...record.position,
    perimeter: record.perimeter,
    crossed: record.isCrossed || undefined,
    doubtful,
    printedArea,
    height: record.figureOf('height'),
    pitch: record.figureOf('pitch'),
    ...record.quantities,
    inSpace: depth ? shape.points.map(depth.point) : undefined,
    ...(pairs && { expected, ...pairs }),
    profile: profileOf(record),
    obstacle: record.obstacle,
    data: shape.data,
  };
}
