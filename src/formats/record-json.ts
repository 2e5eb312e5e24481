import { tryCalibration } from '../calibration/errors.js';
import { profileOf } from '../measure/heights.js';
import { heightOf, openingsOf, widthOf } from '../measure/openings.js';
import type { MeasurementRecord } from '../project/record.js';

function openingsJson({ shape, surface }: MeasurementRecord): object[] | undefined {
  const openings = openingsOf(shape).map(({ opening, ends: [from, to] }) => {
    const width = surface && tryCalibration(() => widthOf(opening, surface));
    return {
      kind: opening.kind,
      from,
      to,
      width: width && { value: width.value, margin: width.margin },
      height: heightOf(opening),
      assumedHeight: !opening.height,
      found: opening.found,
    };
  });
  return openings.length ? openings : undefined;
}

/** A measurement's record as the JSON export and the command line give it, in metres. What is undefined is left out. */
export function recordJson(record: MeasurementRecord): object {
  const { survey, shape, figure, dimension, pairs } = record;
  const { type, name, group, note, expected, doubtful, printedArea, deduct, excluded, size } = shape;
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
    gaps: shape.gaps,
    drawingChanged: shape.drawingChanged,
    printedArea,
    deduct,
    excluded,
    size,
    openings: openingsJson(record),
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
