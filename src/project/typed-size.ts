import { tryCalibration } from '../calibration/errors.js';
import { destination } from '../geodesy/direct.js';
import { segment } from '../geodesy/line.js';
import { Axis } from '../geometry/axis.js';
import { distance, scaled, type Point } from '../geometry/point.js';
import { isAtItsSize } from '../measure/fixed-size.js';
import type { Surface } from '../measure/surface.js';
import { changed } from './edits.js';
import { turnedBy } from './fixed-size.js';
import { withPointsMapped } from './plane-shapes.js';
import { surveyOf } from './survey.js';
import type { Measurement, Project, Sheet } from './types.js';

// A shape whose sizes were typed, such as a deed's, has to keep them when its picture gets another scale.

type Offsets = NonNullable<Measurement['offsets']>;

/** Pixels. A shape that would move by less stays as it is. */
const UNMOVED = 1e-3;

/** The metres and the azimuth from a shape's first point to each of its points. */
export function offsetsOf(points: readonly Point[], { toGround, factor = 1 }: Surface): Offsets {
  const origin = toGround(points[0]);
  return points.map((point) => {
    const { length, azimuth } = segment(origin, toGround(point));
    return [factor * length, azimuth];
  });
}

/** Lays a shape out at its size. It keeps its first point, and the direction in which its farthest one lies. */
function laidOut(shape: Measurement, offsets: Offsets, surface: Surface): Measurement {
  const { points, accuracies } = shape;
  const far = offsets.reduce((best, [meters], i) => (meters > offsets[best][0] ? i : best), 0);
  const origin = surface.toGround(points[0]);
  const turn = segment(origin, surface.toGround(points[far])).azimuth - offsets[far][1];
  const laid = offsets.map(([meters, azimuth], i) =>
    i ? surface.fromGround(destination(origin, azimuth + turn, meters / (surface.factor ?? 1))) : points[0],
  );
  if (laid.every((point, i) => distance(point, points[i]) < UNMOVED)) return shape;
  const growth = distance(laid[0], laid[far]) / distance(points[0], points[far]);
  // Its holes and openings have no offsets, and follow the outline.
  const [before, after] = [points, laid].map((ring) => Axis.through(ring[0], ring[far]));
  const carried = withPointsMapped(shape, (point) =>
    after.toPicture(...scaled(before.toLocal(point), growth)),
  );
  return changed(carried, { points: laid, accuracies: accuracies?.map((sigma) => growth * sigma) });
}

function withFixedSize(shape: Measurement, sheet: Sheet): Measurement {
  const survey = surveyOf(sheet);
  const { surface } = survey.read(shape);
  return !surface || isAtItsSize(shape, surface) ? shape : turnedBy(survey, shape, 0);
}

function withTypedSize(shape: Measurement, sheet: Sheet, before?: Sheet): Measurement {
  const { id, points, offsets } = shape;
  if (shape.size) return withFixedSize(shape, sheet);
  if (!offsets) return shape;
  const surface = surveyOf(sheet).surfaceOf(shape);
  const earlier = before ? before.measurements.find((one) => one.id === id) : shape;
  const isEdited = points !== earlier?.points || points.length !== offsets.length;
  // Points that someone has moved, or cut from another shape, give the size from now on.
  if (isEdited) {
    const measured =
      typeof surface === 'string' ? undefined : tryCalibration(() => offsetsOf(points, surface));
    return changed(shape, { offsets: measured });
  }
  return (typeof surface !== 'string' && tryCalibration(() => laidOut(shape, offsets, surface))) || shape;
}

/** A project after an edit, with each shape of typed size laid out for the calibration that its sheet has now. */
export function withTypedSizes(project: Project, before: Project): Project {
  const sheets = project.sheets.map((sheet) => {
    const earlier = before.sheets.find(({ id }) => id === sheet.id);
    if (sheet === earlier) return sheet;
    const measurements = sheet.measurements.map((shape) => withTypedSize(shape, sheet, earlier));
    return measurements.some((shape, i) => shape !== sheet.measurements[i])
      ? { ...sheet, measurements }
      : sheet;
  });
  return sheets.some((sheet, i) => sheet !== project.sheets[i]) ? { ...project, sheets } : project;
}
