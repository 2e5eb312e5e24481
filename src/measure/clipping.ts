import { area, ClipType, EndType, FillRule, inflatePaths, JoinType, type Paths64 } from 'clipper2-ts';
import { clip, orientedPaths, type Polygons } from '../geometry/clipper.js';
import { sum } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';

export type { Polygons };

export const toPaths = (rings: readonly Point[][]): Paths64 =>
  rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x), y: Math.round(y) })));

export const toRings = (paths: Paths64): Point[][] => paths.map((path) => path.map(({ x, y }) => [x, y]));

export const intersect = (polygons: Polygons, other: Paths64): Polygons =>
  clip(ClipType.Intersection, polygons.flat(), other);

export const subtract = (polygons: Polygons, other: Paths64): Polygons =>
  clip(ClipType.Difference, polygons.flat(), other);

/** What lies at least `distance` inside. */
export function erode(polygons: Polygons, distance: number): Polygons {
  const paths = inflatePaths(orientedPaths(polygons), -distance, JoinType.Miter, EndType.Polygon);
  return clip(ClipType.Union, paths, []);
}

/** The ground inside an outline and outside its holes, all of which may cross themselves and each other. */
export function enclosedBy(outline: Point[], holes: readonly Point[][]): Polygons {
  const inside = (ring: Point[]): Polygons => clip(ClipType.Union, toPaths([ring]), [], FillRule.NonZero);
  const cutOut = orientedPaths(holes.flatMap(inside));
  return clip(ClipType.Difference, toPaths([outline]), cutOut, FillRule.NonZero);
}

export const areaOf = (polygons: Polygons): number =>
  sum(polygons.flatMap((polygon) => polygon.map((path, i) => Math.abs(area(path)) * (i ? -1 : 1))));
