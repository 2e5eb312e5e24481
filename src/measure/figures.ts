import { mean } from '../geometry/numbers.js';
import type { Measured } from '../calibration/types.js';
import { densifyArc, type Tolerance } from '../geodesy/densify.js';
import { MEAN_RADIUS, unwrap } from '../geodesy/ellipsoid.js';
import { azimuth } from '../geodesy/inverse.js';
import { segment } from '../geodesy/line.js';
import type { LngLat } from '../geodesy/types.js';
import type { Point } from '../geometry/point.js';
import { pairsOf } from './pairs.js';
import { sigmasAt, type Shape } from './shape.js';
import type { Surface } from './surface.js';
import { isTrack, trackArea, trackLength } from './track.js';

const corner = ([from, at, to]: LngLat[]): number => Math.abs(unwrap(azimuth(at, to) - azimuth(at, from)));
const heading = ([from, to]: LngLat[]): number => azimuth(from, to);

/** Holes that are still being drawn enclose nothing yet. */
export const closedHoles = ({ holes = [] }: Shape): Point[][] => holes.filter((hole) => hole.length > 2);

/**
 * The least margin of a doubted outline's area, as a share of it. Judged: a wrong outline mostly lacks or adds an
 * alcove or a cupboard. One that runs into the next room is off by more, which the caveat beside the figure says.
 */
const DOUBTED_AREA_MARGIN = 0.25;

/** How well the vertices were placed says nothing of an outline that may be the wrong one. */
const widenedForDoubt = ({ doubtful }: Shape, figure: Measured, share: number): Measured =>
  doubtful ? { ...figure, margin: Math.max(figure.margin, share * figure.value) } : figure;

/** The same for a length in it. */
export const lengthInDoubt = (shape: Shape, length: Measured): Measured =>
  widenedForDoubt(shape, length, DOUBTED_AREA_MARGIN / 2);

/** The length through some of a shape's points. */
export function lengthThrough(shape: Shape, surface: Surface, indices: readonly number[]): Measured {
  const points = indices.map((index) => shape.points[index]);
  if (!isTrack(shape, surface)) return lengthInDoubt(shape, surface.length(points, sigmasAt(shape, indices)));
  const { value, margin } = trackLength(
    points,
    indices.map((index) => shape.accuracies[index]),
  );
  return { value, margin };
}

/** Degrees from north, from one of a shape's points to another. */
export const bearingOf = (shape: Shape, surface: Surface, ends: readonly number[]): Measured =>
  surface.angle(
    heading,
    ends.map((index) => shape.points[index]),
    sigmasAt(shape, ends),
  );

/** The length from a shape's first point to the one with the index `last`. */
export function runningLength(shape: Shape, surface: Surface, last: number): Measured {
  return lengthThrough(shape, surface, [...shape.points.keys()].slice(0, last + 1));
}

/** The length of an area's outline, without its holes, or of a circle's rim. */
export function perimeter(shape: Shape, surface: Surface): Measured {
  if (shape.type !== 'circle') return lengthThrough(shape, surface, [...shape.points.keys(), 0]);
  const { value, margin } = lengthThrough(shape, surface, [0, 1]);
  return { value: 2 * Math.PI * MEAN_RADIUS * Math.sin(value / MEAN_RADIUS), margin: 2 * Math.PI * margin };
}

function circleArea(shape: Shape, surface: Surface): Measured {
  const radius = lengthThrough(shape, surface, [0, 1]);
  const chord = 2 * MEAN_RADIUS * Math.sin(radius.value / (2 * MEAN_RADIUS));
  return {
    value: Math.PI * chord ** 2,
    margin: Math.PI * radius.margin * (2 * radius.value + radius.margin),
  };
}

/** A complete shape's main figure, in metres, square metres or degrees. */
export function mainFigure(shape: Shape, surface: Surface): Measured {
  const { points, accuracies } = shape;
  switch (shape.type) {
    case 'length':
      return lengthThrough(shape, surface, [...points.keys()]);
    case 'area':
      if (isTrack(shape, surface)) return trackArea(points, closedHoles(shape), shape.accuracies);
      return widenedForDoubt(
        shape,
        surface.area(points, closedHoles(shape), accuracies),
        DOUBTED_AREA_MARGIN,
      );
    case 'angle':
      return surface.angle(corner, points, accuracies);
    case 'bearing':
      return surface.angle(heading, points, accuracies);
    case 'circle':
      return circleArea(shape, surface);
    case 'pairs': {
      // Pairs share their points and their scale, so the mean is no surer than they are.
      const { mean: value, pairs } = pairsOf(shape, surface);
      return { value, margin: mean(pairs.map(({ margin }) => margin)) };
    }
    case 'count':
    case 'point':
      return { value: points.length, margin: 0 };
  }
}

/** The rim of a circle on the ground, which is an ellipse on a photo. */
export function circleRim([center, rim]: readonly Point[], surface: Surface, tolerance?: Tolerance): Point[] {
  const { position, azimuth: start, length } = segment(surface.toGround(center), surface.toGround(rim));
  return densifyArc({ center: position, radius: length, start, sweep: 360 }, tolerance)
    .slice(0, -1)
    .map((position) => surface.fromGround(position));
}
