import type { Box } from '../../../geometry/box.js';
import { tryCalibration } from '../../../calibration/errors.js';
import type { Pixel } from '../../../calibration/types.js';
import { densify } from '../../../geodesy/densify.js';
import { distance } from '../../../geodesy/inverse.js';
import { boundsOf } from '../../../geometry/box.js';
import { stereographic } from '../../../geodesy/stereographic.js';
import type { LngLat } from '../../../geodesy/types.js';
import type { Point } from '../../../geometry/point.js';
import { circleRim, closedHoles } from '../../../measure/figures.js';
import { pairIndices } from '../../../measure/pairs.js';
import { shownOutline } from '../../../project/extent.js';
import { surveyOf } from '../../../project/survey.js';
import type { Measurement, Sheet, SheetImage } from '../../../project/types.js';
import { finishedOf } from '../../summary.js';
import { imageOf } from '../context.js';

export interface Trace {
  shape: Measurement;
  lines: Pixel[][];
}

/** What one drawing shows, in a plane of its own with y down: a sheet's picture, or the bare map. */
export interface View {
  box: Box;
  image?: SheetImage;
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
const DOUBTS_OF_NORTH = ['rotation-unknown', 'rotation-uncertain', 'mirrored'];

export const isInBox = ([left, top, right, bottom]: Box, [x, y]: Pixel): boolean =>
  x >= left && x <= right && y >= top && y <= bottom;

/** A shape's lines in its own space, with rings closed and curves in short pieces. */
function linesOf(sheet: Sheet, shape: Measurement): Point[][] {
  const survey = surveyOf(sheet);
  const { surface } = survey.read(shape);
  const { type, points, space } = shape;
  if (type === 'count') return [points];
  const lines =
    type === 'pairs'
      ? pairIndices(points.length).map((pair) => pair.map((i) => points[i]))
      : type === 'circle' && surface
        ? [circleRim(points, surface)]
        : [points, ...closedHoles(shape)].map((line) => (type === 'area' ? [...line, line[0]] : line));
  return lines.map((line) => (space === 'image' ? [...survey.trace(line)] : densify(line)));
}

/** Without the shapes that are not wholly on the view's plane. */
const tracesOf = (sheet: Sheet, shapes: Measurement[], toPixel?: (position: LngLat) => Pixel): Trace[] =>
  shapes.flatMap((shape) => {
    const lines = tryCalibration(() =>
      shape.space === 'image'
        ? linesOf(sheet, shape)
        : toPixel && linesOf(sheet, shape).map((line) => line.map(toPixel)),
    );
    return lines?.flat(2).every(Number.isFinite) ? [{ shape, lines }] : [];
  });

export function pictureView(sheet: Sheet): View {
  const image = imageOf(sheet);
  const { calibration, depth } = surveyOf(sheet);
  const [left, top, right, bottom] = boundsOf(shownOutline(sheet));
  const plane = depth ? undefined : calibration;
  const knowsNorth =
    plane?.georeferenced && !plane.warnings.some(({ code }) => DOUBTS_OF_NORTH.includes(code));
  return {
    box: [left, top, Math.min(right, 2 * image.width), Math.min(bottom, 2 * image.height)],
    image,
    traces: tracesOf(sheet, finishedOf(sheet), calibration?.toPixel),
    metersBetween: plane && ((from, to) => plane.length([from, to]).value),
    toLngLat: knowsNorth ? plane.toLngLat : undefined,
  };
}

/** The shapes that were drawn on the map, north up. Nothing if there are none. */
export function mapView(sheet: Sheet): View | undefined {
  const shapes = finishedOf(sheet).filter(({ space }) => space === 'world');
  if (!shapes.length) return undefined;
  const projection = stereographic(shapes[0].points[0]);
  const flipped = ([x, y]: Point): Point => [x, -y];
  const toLngLat = (pixel: Pixel): LngLat => projection.toLngLat(flipped(pixel));
  const traces = tracesOf(sheet, shapes, (position) => flipped(projection.toPlane(position)));
  const [left, top, right, bottom] = boundsOf([[0, 0], ...traces.flatMap(({ lines }) => lines.flat())]);
  const padding = MAP_PADDING * Math.max(right - left, bottom - top, MIN_MAP_EXTENT);
  return {
    box: [left - padding, top - padding, right + padding, bottom + padding],
    traces,
    metersBetween: (from, to) => distance(toLngLat(from), toLngLat(to)),
    toLngLat,
  };
}

/** A sheet's picture, and the bare map where the picture does not hold all that was drawn on the map. */
export function viewsOf(sheet: Sheet): View[] {
  const [picture, map] = [sheet.image ? pictureView(sheet) : undefined, mapView(sheet)];
  const held = picture?.traces.filter(
    ({ shape, lines }) =>
      shape.space === 'world' && lines.flat().every((pixel) => isInBox(picture.box, pixel)),
  );
  return [picture, held?.length !== map?.traces.length && map].filter((view) => !!view);
}
