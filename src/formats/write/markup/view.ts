import { tryCalibration } from '../../../calibration/errors.js';
import type { Pixel } from '../../../calibration/types.js';
import { densify } from '../../../geodesy/densify.js';
import { distance } from '../../../geodesy/inverse.js';
import { boundsOf, boxContainsPoint, padBox, type Box } from '../../../geometry/box.js';
import { stereographic } from '../../../geodesy/stereographic.js';
import type { LngLat } from '../../../geodesy/types.js';
import type { Point } from '../../../geometry/point.js';
import { closed } from '../../../geometry/polygon.js';
import { circleRim, closedHoles } from '../../../measure/figures.js';
import { openingsOf } from '../../../measure/openings.js';
import { pairIndices } from '../../../measure/pairs.js';
import { isDots, SHAPE_KINDS, type OpeningKind } from '../../../measure/shape.js';
import { mapPaced, paceWithin, type Pace } from '../../../pacer.js';
import { shownOutline } from '../../../project/extent.js';
import { finishedOf } from '../../../project/record.js';
import { surveyOf } from '../../../project/survey.js';
import type { Measurement, Sheet, SheetImage } from '../../../project/types.js';
import { imageOf } from '../context.js';

/** A measurement as lines in a view's plane. An area's rings are closed, and a count's one line holds its dots. */
export interface Trace {
  shape: Measurement;
  lines: Pixel[][];
  /** An area's doors and windows. */
  openings?: { kind: OpeningKind; ends: Pixel[] }[];
}

/** What one drawing shows, in a plane of its own with y down: a sheet's picture, or the bare map. */
export interface View {
  box: Box;
  image?: SheetImage;
  /** The plane's units for each of the picture's rows, where that is not 1. */
  stretch?: number;
  traces: Trace[];
  /** Absent where there is no scale. */
  metersBetween?: (from: Pixel, to: Pixel) => number;
  /** Absent where north is not known. */
  toLngLat?: (pixel: Pixel) => LngLat;
}

/** Room for labels around the shapes on the bare map, as a share of their longer extent. */
const MAP_PADDING = 0.1;
/** In metres: the extent that a lone point gets. */
const MIN_MAP_EXTENT = 1;
/** With one of these warnings, a north arrow would mislead. */
const NORTH_WARNINGS = ['rotation-unknown', 'rotation-uncertain', 'mirrored'];

export const mapTrace = <One extends Trace>(trace: One, map: (pixel: Pixel) => Pixel): One => ({
  ...trace,
  lines: trace.lines.map((line) => line.map(map)),
  openings: trace.openings?.map(({ kind, ends }) => ({ kind, ends: ends.map(map) })),
});

export const isArea = ({ shape }: Trace): boolean => SHAPE_KINDS[shape.type].dimension === 'area';

/** A shape's lines in its own space, with rings closed and curves in short pieces. */
function linesOf(sheet: Sheet, shape: Measurement): Point[][] {
  const survey = surveyOf(sheet);
  const { surface } = survey.read(shape);
  const { type, points, space } = shape;
  if (isDots(type)) return [points];
  const lines =
    type === 'pairs'
      ? pairIndices(points.length).map((pair) => pair.map((i) => points[i]))
      : type === 'circle' && surface
        ? [closed(circleRim(points, surface))]
        : [points, ...closedHoles(shape)].map((line) =>
            SHAPE_KINDS[type].dimension === 'area' ? closed(line) : line,
          );
  return lines.map((line) => (space === 'image' ? [...survey.trace(line)] : densify(line)));
}

/** Shapes that are not wholly on the view's plane are left out. */
async function tracesOf(
  sheet: Sheet,
  shapes: Measurement[],
  pace: Pace,
  toPixel?: (position: LngLat) => Pixel,
): Promise<Trace[]> {
  const traces = await mapPaced(shapes, pace, (shape) => {
    const openings = openingsOf(shape).map(({ opening: { kind }, ends }) => ({ kind, ends }));
    const trace = tryCalibration(() => {
      const own: Trace = { shape, lines: linesOf(sheet, shape), openings };
      return shape.space === 'image' ? own : toPixel && mapTrace(own, toPixel);
    });
    return trace?.lines.flat(2).every(Number.isFinite) ? [trace] : [];
  });
  return traces.flat();
}

export async function pictureView(sheet: Sheet, pace: Pace): Promise<View> {
  const image = imageOf(sheet);
  const { calibration, depth } = surveyOf(sheet);
  const [left, top, right, bottom] = boundsOf(shownOutline(sheet));
  const plane = depth ? undefined : calibration;
  const knowsNorth =
    plane?.georeferenced && !plane.warnings.some(({ code }) => NORTH_WARNINGS.includes(code));
  return {
    box: [left, top, Math.min(right, 2 * image.width), Math.min(bottom, 2 * image.height)],
    image,
    traces: await tracesOf(sheet, finishedOf(sheet), pace, calibration?.toPixel),
    metersBetween: plane && ((from, to) => plane.length([from, to]).value),
    toLngLat: knowsNorth ? plane.toLngLat : undefined,
  };
}

/** A picture's view as it is on paper, where its pixels are not square. */
export function inProportion(view: View): View {
  const { box, image, traces, metersBetween, toLngLat } = view;
  const stretch = image?.pixelAspect;
  if (!stretch) return view;
  const toOwn = ([x, y]: Point): Pixel => [x, y / stretch];
  return {
    box: [box[0], box[1] * stretch, box[2], box[3] * stretch],
    image,
    stretch,
    traces: traces.map((trace) => mapTrace(trace, ([x, y]) => [x, y * stretch])),
    metersBetween: metersBetween && ((from, to) => metersBetween(toOwn(from), toOwn(to))),
    toLngLat: toLngLat && ((point) => toLngLat(toOwn(point))),
  };
}

/** The shapes that were drawn on the map, north up. Nothing if there are none. */
export async function mapView(sheet: Sheet, pace: Pace): Promise<View | undefined> {
  const shapes = finishedOf(sheet).filter(({ space }) => space === 'world');
  if (!shapes.length) return undefined;
  const projection = stereographic(shapes[0].points[0]);
  const flipped = ([x, y]: Point): Point => [x, -y];
  const toLngLat = (pixel: Pixel): LngLat => projection.toLngLat(flipped(pixel));
  const traces = await tracesOf(sheet, shapes, pace, (position) => flipped(projection.toPlane(position)));
  const [left, top, right, bottom] = boundsOf([[0, 0], ...traces.flatMap(({ lines }) => lines.flat())]);
  const padding = MAP_PADDING * Math.max(right - left, bottom - top, MIN_MAP_EXTENT);
  return {
    box: padBox([left, top, right, bottom], padding),
    traces,
    metersBetween: (from, to) => distance(toLngLat(from), toLngLat(to)),
    toLngLat,
  };
}

/** A sheet's picture, and also the bare map if some shape that was drawn on the map is not wholly on the picture. */
export async function viewsOf(sheet: Sheet, pace: Pace): Promise<View[]> {
  const picture = sheet.image ? inProportion(await pictureView(sheet, paceWithin(pace, 0, 0.5))) : undefined;
  const map = await mapView(sheet, paceWithin(pace, 0.5, 1));
  const onPicture = picture?.traces.filter(
    ({ shape, lines }) =>
      shape.space === 'world' && lines.flat().every((pixel) => boxContainsPoint(picture.box, pixel)),
  );
  return [picture, onPicture?.length !== map?.traces.length && map].filter((view) => !!view);
}
