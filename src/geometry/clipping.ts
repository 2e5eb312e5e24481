import { ClipType, EndType, FillRule, inflatePaths, JoinType, type Path64 } from 'clipper2-ts';
import { clip as clipPaths, orientedPaths } from './clipper.js';
import type { Point } from './point.js';
import type { Polygon } from './polygon-with-holes.js';

/** Steps of Clipper's grid to one unit of the plane. */
const GRID = 1000;
/** In offsets: how far a sharp corner may stick out before it is cut off. */
const MITER_LIMIT = 10;

const toPath = (ring: readonly Point[]): Path64 =>
  ring.map(([x, y]) => ({ x: Math.round(x * GRID), y: Math.round(y * GRID) }));

const toRing = (path: Path64): Point[] => path.map(({ x, y }) => [x / GRID, y / GRID]);

const pathsOf = (polygons: readonly Polygon[]): Path64[] =>
  orientedPaths(polygons.map(({ outline, holes }) => [outline, ...holes].map(toPath)));

const clip = (type: ClipType, subject: Path64[], others: Path64[], rule = FillRule.NonZero): Polygon[] =>
  clipPaths(type, subject, others, rule).map(([outline, ...holes]) => ({
    outline: toRing(outline),
    holes: holes.map(toRing),
  }));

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
  clip(ClipType.Union, rings.map(toPath), [], isEvenOdd ? FillRule.EvenOdd : FillRule.NonZero);
