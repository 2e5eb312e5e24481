import {
  booleanOpWithPolyTree,
  ClipType,
  EndType,
  FillRule,
  inflatePaths,
  JoinType,
  PolyTree64,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import type { Point } from './point.js';
import { type Polygon } from './polygon-with-holes.js';
import { signedArea } from './polygon.js';

/** Steps to one unit of the plane. Clipper works in whole numbers, which makes it safe with edges that coincide. */
const GRID = 1000;
/** In offsets: how far a sharp corner may stick out before it is cut off. */
const MITER_LIMIT = 10;

const toPath = (ring: readonly Point[]): Path64 =>
  ring.map(([x, y]) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) }));

const toRing = (path: Path64): Point[] => path.map(({ x, y }) => [x / GRID, y / GRID]);

/** Clipper throws on a ring that rounds to a point. */
const pathsOfRings = (rings: readonly Point[][]): Path64[] =>
  rings.map(toPath).filter((path) => path.some(({ x, y }) => x !== path[0].x || y !== path[0].y));

const oriented = (ring: Point[], sign: number): Point[] =>
  signedArea(ring) * sign < 0 ? ring.toReversed() : ring;

const pathsOf = (polygons: readonly Polygon[]): Path64[] =>
  pathsOfRings(
    polygons.flatMap(({ outline, holes }) => [
      oriented(outline, 1),
      ...holes.map((hole) => oriented(hole, -1)),
    ]),
  );

const childrenOf = (node: PolyPath64): PolyPath64[] =>
  Array.from({ length: node.count }, (_, i) => node.child(i));

const polygonsIn = (parent: PolyPath64): Polygon[] =>
  childrenOf(parent).flatMap((node) => [
    { outline: toRing(node.polygon!), holes: childrenOf(node).map((hole) => toRing(hole.polygon!)) },
    ...childrenOf(node).flatMap(polygonsIn),
  ]);

function clip(type: ClipType, subject: Path64[], others: Path64[], rule = FillRule.NonZero): Polygon[] {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(type, subject, others, tree, rule);
  return polygonsIn(tree);
}

// Each function takes the union of a list, and returns the connected parts of its result.

export const subtract = (polygons: readonly Polygon[], others: readonly Polygon[]): Polygon[] =>
  clip(ClipType.Difference, pathsOf(polygons), pathsOf(others));

export const unite = (polygons: readonly Polygon[]): Polygon[] => subtract(polygons, []);

export const intersect = (polygons: readonly Polygon[], others: readonly Polygon[]): Polygon[] =>
  clip(ClipType.Intersection, pathsOf(polygons), pathsOf(others));

/** Moves every side outwards, and keeps the corners sharp. */
export const offset = (polygons: readonly Polygon[], by: number): Polygon[] =>
  clip(
    ClipType.Union,
    inflatePaths(pathsOf(polygons), by * GRID, JoinType.Miter, EndType.Polygon, MITER_LIMIT),
    [],
  );

/** What a path paints, by one of the two fill rules of PDF and SVG. */
export const filledBy = (rings: readonly Point[][], isEvenOdd: boolean): Polygon[] =>
  clip(ClipType.Union, pathsOfRings(rings), [], isEvenOdd ? FillRule.EvenOdd : FillRule.NonZero);
