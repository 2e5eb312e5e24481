import { Axis } from '../geometry/axis.js';
import { sum } from '../geometry/numbers.js';
import { distance, distanceToSegment, scaled, type Point } from '../geometry/point.js';
import { coveredShare, divide, join, without } from '../geometry/polygon-edits.js';
import { polygonArea, sidesOf, type Polygon } from '../geometry/polygon-with-holes.js';
import { circleRim, closedHoles } from '../measure/figures.js';
import { changed } from './edits.js';
import { planeAt } from './local-plane.js';
import { openingsOn, shownOpenings, withOpenings } from './openings.js';
import { withPointsMapped } from './plane-shapes.js';
import { ringsOf, USUAL_SIGMA, type Picked } from './points.js';
import type { Survey } from './survey.js';
import type { Measurement } from './types.js';

// Merges, subtracts and splits areas of one space. A corner keeps its accuracy, and a wall its doors and windows.

/** Areas on the map are clipped in centimetres, which suits the clipping's grid as pixels do. */
const UNITS_PER_METER = 100;
/** In the plane's unit: how far clipping may move a corner, or the end of a cut. */
const ROUND_OFF = 0.02;
/** A smaller share of an area is round-off, or the scatter of two outlines along one line. */
const NEGLIGIBLE_SHARE = 1e-4;

/** A side of an outline or a cut, with one sigma of each end in its space's unit. */
interface Side {
  ends: [Point, Point];
  sigmas: [number, number];
}

export const polygonOf = (shape: Measurement): Polygon => ({
  outline: shape.points,
  holes: closedHoles(shape),
});

/** A circle as the area inside its rim. Nothing where it has no scale. */
export function asArea(survey: Survey, shape: Measurement): Measurement | undefined {
  if (shape.type !== 'circle') return shape.type === 'area' ? shape : undefined;
  const { surface } = survey.read(shape);
  if (!surface) return undefined;
  const points = circleRim(shape.points, surface);
  const [center, rim] = shape.accuracies ?? shape.points.map(() => USUAL_SIGMA[shape.space]);
  // The radius moves all of the rim's points together. Errors of their own would cancel.
  const sigma = Math.hypot(center, rim) * Math.sqrt(points.length);
  return { ...shape, type: 'area', points, accuracies: points.map(() => sigma) };
}

function sidesOfShape(shape: Measurement): Side[] {
  const rings = ringsOf(shape);
  return rings.flatMap((ring, r) => {
    const offset = sum(rings.slice(0, r).map(({ length }) => length));
    const sigmaAt = (i: number): number =>
      shape.accuracies?.[offset + (i % ring.length)] ?? USUAL_SIGMA[shape.space];
    return sidesOf(ring).map((ends, i): Side => ({ ends, sigmas: [sigmaAt(i), sigmaAt(i + 1)] }));
  });
}

/** That of the corner that a point is, or else the worst of the nearest sides, whose crossing it mostly is. */
function sigmaAt(point: Point, sides: readonly Side[]): number {
  const corners = sides.filter(({ ends }) => distance(ends[0], point) < ROUND_OFF);
  if (corners.length) return Math.max(...corners.map(({ sigmas }) => sigmas[0]));
  const offsets = sides.map(({ ends }) => distanceToSegment(point, ...ends));
  const least = offsets.reduce((a, b) => Math.min(a, b));
  return Math.max(...sides.flatMap(({ sigmas }, i) => (offsets[i] < least + ROUND_OFF ? sigmas : [])));
}

/** The plane in which an area is clipped: the picture's pixels, or the ground around it. */
class Workplane {
  readonly toPlane = (point: Point): Point => point;
  private readonly fromPlane = (point: Point): Point => point;

  constructor(survey: Survey, { space, points }: Measurement) {
    if (space === 'image') return;
    const plane = planeAt(survey, space, points[0]);
    this.toPlane = (point): Point => scaled(plane.toPlane(point), UNITS_PER_METER);
    this.fromPlane = (point): Point => plane.fromPlane(scaled(point, 1 / UNITS_PER_METER));
  }

  take(shape: Measurement): Measurement {
    return withPointsMapped(withOpenings(shape, shownOpenings(shape)), this.toPlane);
  }

  /** The first of some areas that were taken, with a polygon that was made of them as its outline. */
  give(
    { outline, holes }: Polygon,
    sources: readonly Measurement[],
    cuts: readonly Side[] = [],
  ): Measurement {
    const sides = [...sources.flatMap(sidesOfShape), ...cuts];
    const others = sources.slice(1);
    const shape = changed(sources[0], {
      points: outline,
      holes: holes.length ? holes : undefined,
      accuracies: [outline, ...holes].flat().map((point) => sigmaAt(point, sides)),
      // Whoever changes an outline has looked at it, but not at the others.
      doubtful: others.some(({ doubtful }) => doubtful) || undefined,
      drawingChanged: others.some(({ drawingChanged }) => drawingChanged) || undefined,
      // The corners of a walk err together, in whichever outline they end up.
      track: sources.some(({ track }) => track) || undefined,
      gaps: sum(sources.map(({ gaps = 0 }) => gaps)) || undefined,
      printedArea: undefined,
      size: undefined,
    });
    const openings = openingsOn(
      outline,
      sources.flatMap((source) => source.openings ?? []),
    );
    return withPointsMapped(withOpenings(shape, openings), this.fromPlane);
  }
}

/**
 * Two areas as one, which is like the first. Nothing if they stay apart.
 * @param maxGap In pixels: the widest strip between two areas on a picture that is taken in, as a wall is.
 */
export function merged(
  survey: Survey,
  area: Measurement,
  other: Measurement,
  maxGap = 0,
): Measurement | undefined {
  const plane = new Workplane(survey, area);
  const sources = [area, other].map((shape) => plane.take(shape));
  const polygon = join(polygonOf(sources[0]), polygonOf(sources[1]), maxGap);
  return polygon && plane.give(polygon, sources);
}

/** The parts that are left of an area, the largest first. Nothing where the two do not overlap. */
export function subtracted(survey: Survey, area: Measurement, other: Measurement): Measurement[] | undefined {
  const plane = new Workplane(survey, area);
  const sources = [area, other].map((shape) => plane.take(shape));
  const [own, cutOut] = sources.map(polygonOf);
  const [smaller, larger] = [own, cutOut].sort((a, b) => polygonArea(a) - polygonArea(b));
  if (!(coveredShare(smaller, [larger]) > NEGLIGIBLE_SHARE)) return undefined;
  return without(own, [cutOut]).map((part) => plane.give(part, sources));
}

/** The parts on either side of a line, the largest first. An end that lies inside runs on to the outline. */
export function split(survey: Survey, area: Measurement, from: Picked, to: Picked): Measurement[] {
  const plane = new Workplane(survey, area);
  const source = plane.take(area);
  const [start, end] = [from.point, to.point].map(plane.toPlane);
  const axis = Axis.through(start, end);
  const stops = source.points.map((point) => axis.along(point));
  const [first, last] = [Math.min, Math.max].map((pick) => stops.reduce((a, b) => pick(a, b)));
  const sigma = Math.max(from.sigma, to.sigma);
  const cut: Side = { ends: [axis.toPicture(first - 1), axis.toPicture(last + 1)], sigmas: [sigma, sigma] };
  return divide(polygonOf(source), start, end).map((part) => plane.give(part, [source], [cut]));
}
