import {
  area,
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  type Paths64,
  type PolyPath64,
} from 'clipper2-ts';
import { sum } from '../geometry/numbers.js';
import type { Point } from '../geometry/point.js';

// Clipper works in whole numbers, which makes it safe with sides that coincide. It may return a ring with a thin spike
// in either direction, so nothing here depends on the direction of its results.

/** Ground on a grid of whole numbers. Each polygon is an outline followed by its holes, and no two rings cross. */
export type Polygons = Paths64[];

export const toPaths = (rings: readonly Point[][]): Paths64 =>
  rings.map((ring) => ring.map(([x, y]) => ({ x: Math.round(x), y: Math.round(y) })));

/**
 * Keeps only the ends of each level stretch, which encloses the same ground. Clipper may loop for ever where such a
 * stretch doubles back, and throws on a ring that is one point.
 */
const withoutLevelSpikes = (paths: Paths64): Paths64 =>
  paths
    .map((path) => path.filter(({ y }, i) => y !== path.at(i - 1)!.y || y !== path[(i + 1) % path.length].y))
    .filter(({ length }) => length > 2);

export const toRings = (paths: Paths64): Point[][] => paths.map((path) => path.map(({ x, y }) => [x, y]));

const childrenOf = (node: PolyPath64): PolyPath64[] =>
  Array.from({ length: node.count }, (_, i) => node.child(i));

const polygonsIn = (parent: PolyPath64): Polygons =>
  childrenOf(parent).flatMap((outline) => [
    [outline, ...childrenOf(outline)].map(({ polygon }) => polygon!),
    ...childrenOf(outline).flatMap(polygonsIn),
  ]);

function clip(type: ClipType, subject: Paths64, other: Paths64, rule = FillRule.EvenOdd): Polygons {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(type, withoutLevelSpikes(subject), withoutLevelSpikes(other), tree, rule);
  return polygonsIn(tree);
}

export const intersect = (polygons: Polygons, other: Paths64): Polygons =>
  clip(ClipType.Intersection, polygons.flat(), other);

export const subtract = (polygons: Polygons, other: Paths64): Polygons =>
  clip(ClipType.Difference, polygons.flat(), other);

/** Every outline one way round and every hole the other, as Clipper's offsets and its non-zero rule need them. */
const orientedPaths = (polygons: Polygons): Paths64 =>
  polygons.flatMap((polygon) => polygon.map((path, i) => (area(path) > 0 === !i ? path : path.toReversed())));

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
