import { tryCalibration } from '../calibration/errors.js';
import type { LngLat } from '../geodesy/types.js';
import { boundsOf, boxCenter } from '../geometry/box.js';
import { distance, middleOf, type Point } from '../geometry/point.js';
import type { Surface } from '../measure/surface.js';
import { changed, newId } from '../project/edits.js';
import { isShown } from '../project/extent.js';
import { planeAt } from '../project/local-plane.js';
import { ringsOf, USUAL_SIGMA } from '../project/points.js';
import { recordOf } from '../project/record.js';
import { surveyOf } from '../project/survey.js';
import type { Measurement, Sheet, Space } from '../project/types.js';
import { mappedShape } from './carry.js';

/** Where a shape's points go on another sheet. */
type Transfer = (shape: Measurement) => (point: Point) => Point;

const spaceOf = ({ image }: Sheet): Space => (image ? 'image' : 'world');

function surfaceAt(sheet: Sheet, space: Space, point: Point): Surface | undefined {
  const surface = surveyOf(sheet).surfaceOf({ space, points: [point] });
  return typeof surface === 'string' ? undefined : surface;
}

/** Between two sheets that are on the map, a shape keeps its place on Earth, if the other one shows that. */
function byPosition(shapes: readonly Measurement[], from: Sheet, to: Sheet): Transfer | undefined {
  const surfaceOf = ({ space, points }: Measurement): Surface | undefined =>
    surfaceAt(from, space, points[0]);
  const there = surfaceAt(to, spaceOf(to), [0, 0]);
  if (!there?.georeferenced || !shapes.every((shape) => surfaceOf(shape)?.georeferenced)) return undefined;
  const transfer: Transfer = (shape) => (point) => there.fromGround(surfaceOf(shape)!.toGround(point));
  const isOnSheet = (shape: Measurement): boolean =>
    !to.image || isShown(to, middleOf(shape.points.map(transfer(shape))));
  return tryCalibration(() => shapes.some(isOnSheet)) ? transfer : undefined;
}

/** Otherwise the shapes keep their layout, about the same part of the picture or about the middle of the map. */
function byLayout(
  shapes: readonly Measurement[],
  from: Sheet,
  to: Sheet,
  mapCenter?: LngLat,
): Transfer | undefined {
  const [{ space }] = shapes;
  const anchor = boxCenter(boundsOf(shapes.flatMap((shape) => (shape.space === space ? shape.points : []))));
  const own = space === 'image' ? from.image : undefined;
  const [across, down] = own ? [anchor[0] / own.width, anchor[1] / own.height] : [0.5, 0.5];
  const target: Point | undefined = to.image ? [across * to.image.width, down * to.image.height] : mapCenter;
  if (!target) return undefined;
  const [here, there] = [planeAt(surveyOf(from), space, anchor), planeAt(surveyOf(to), spaceOf(to), target)];
  const planeOf = (shape: Measurement): ReturnType<typeof planeAt> =>
    planeAt(surveyOf(from), shape.space, shape.points[0]);
  if (!there.isMetric || !here.isMetric || !shapes.every((shape) => planeOf(shape).isMetric))
    return undefined;
  // Each shape has a plane of its own, since it may lie in a detail with another scale.
  return (shape) => {
    const plane = planeOf(shape);
    const [left, up] = shape.space === space ? here.toPlane(shape.points[0]) : [0, 0];
    return (point) => {
      const [x, y] = plane.toPlane(point);
      return there.fromPlane([left + x, up + y]);
    };
  };
}

/** A copy is no surer than its original, whose scale the other sheet knows nothing of. Its points take that doubt. */
function withMarginOf(copy: Measurement, sheet: Sheet, margin: number): Measurement {
  const sigmas = ringsOf(copy)
    .flat()
    .map((_, i) => copy.accuracies?.[i] ?? USUAL_SIGMA[copy.space]);
  const widened = (by: number): Measurement => ({
    ...copy,
    accuracies: sigmas.map((one) => Math.hypot(one, by)),
  });
  const ownVariance = (by: number): number => {
    const { summand } = recordOf(surveyOf(sheet), widened(by));
    return summand ? summand.margin ** 2 - summand.shared ** 2 : NaN;
  };
  const own = ownVariance(0);
  // A margin grows nearly as a root sum of squares, so a second step from the first guess is close enough.
  const step = (by: number): number => by * Math.sqrt((margin ** 2 - own) / (ownVariance(by) - own));
  const guess = step(1);
  const needed = guess > 0 && guess < Infinity ? step(guess) : 0;
  return needed > 0 && needed < Infinity ? widened(needed) : copy;
}

/**
 * Copies of some of a sheet's shapes for another sheet, at their true size. Nothing if either lacks a scale there.
 * @param mapCenter Where they go on a sheet without a picture, if they have no position.
 */
export function copiesFor(
  shapes: readonly Measurement[],
  from: Sheet,
  to: Sheet,
  mapCenter?: LngLat,
): Measurement[] | undefined {
  const transfer = byPosition(shapes, from, to) ?? byLayout(shapes, from, to, mapCenter);
  const space = spaceOf(to);
  const metersPerUnit = (sheet: Sheet, own: Space, [x, y]: Point): number =>
    own === 'world' ? 1 : distance([0, 0], planeAt(surveyOf(sheet), own, [x, y]).toPlane([x + 1, y]));
  const copyOf = (shape: Measurement): Measurement => {
    const map = transfer!(shape);
    const [origin] = shape.points;
    const growth = metersPerUnit(from, shape.space, origin) / metersPerUnit(to, space, map(origin));
    const copy = changed(
      mappedShape(shape, map, () => growth),
      {
        id: newId(),
        space,
        editable: undefined,
        printedArea: undefined,
        track: space === 'world' ? shape.track : undefined,
      },
    );
    return withMarginOf(copy, to, surveyOf(from).read(shape).figure?.margin ?? 0);
  };
  return transfer && tryCalibration(() => shapes.map(copyOf));
}
