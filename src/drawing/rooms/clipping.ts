import {
  ClipType,
  EndType,
  FillRule,
  JoinType,
  PolyTree64,
  booleanOpWithPolyTree,
  inflatePaths,
  union,
  type Path64,
  type PolyPath64,
} from 'clipper2-ts';
import type { Point } from '../../geometry/point.js';
import { signedArea, type Shape } from './geometry.js';
import { OUTLINES } from './tuning.js';

// Clipper works in whole numbers, which is what makes it safe with edges that coincide.
const toPath = (ring: readonly Point[]): Path64 =>
  ring.map(([x, y]) => ({ x: Math.round(x / OUTLINES.grid), y: Math.round(y / OUTLINES.grid) }));
const toRing = (path: Path64): Point[] => path.map(({ x, y }) => [x * OUTLINES.grid, y * OUTLINES.grid]);

const oriented = (ring: Point[], sign: number): Point[] =>
  signedArea(ring) * sign < 0 ? ring.toReversed() : ring;

const pathsOf = (shapes: readonly Shape[]): Path64[] =>
  shapes
    .flatMap(({ outline, holes }) => [oriented(outline, 1), ...holes.map((hole) => oriented(hole, -1))])
    // Clipper throws on a ring that rounds to a point.
    .filter((ring) => Math.abs(signedArea(ring)) > 100 * OUTLINES.grid ** 2)
    .map(toPath);

const childrenOf = (node: PolyPath64): PolyPath64[] =>
  Array.from({ length: node.count }, (_, i) => node.child(i));

const shapesIn = (parent: PolyPath64): Shape[] =>
  childrenOf(parent).flatMap((node) => [
    { outline: toRing(node.polygon!), holes: childrenOf(node).map((hole) => toRing(hole.polygon!)) },
    ...childrenOf(node).flatMap(shapesIn),
  ]);

function subtractPaths(subject: Path64[], clip: Path64[]): Shape[] {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(ClipType.Difference, subject, clip, tree, FillRule.NonZero);
  return shapesIn(tree);
}

/** The connected parts of the union of some shapes, less others. */
export const subtract = (shapes: readonly Shape[], others: readonly Shape[]): Shape[] =>
  subtractPaths(pathsOf(shapes), pathsOf(others));

/**
 * The same as `subtract`, for very many simple rings that overlap. Neighbours are united first, as the cost grows with
 * the crossings of edges, and most of those lie within the union.
 */
export function subtractRings(shape: Shape, rings: readonly Point[][]): Shape[] {
  const unite = (paths: Path64[], axis: 'x' | 'y'): Path64[] => {
    if (paths.length <= OUTLINES.batch) return union(paths, FillRule.NonZero);
    const sorted = paths.toSorted((a, b) => a[0][axis] - b[0][axis]);
    const halves = [sorted.slice(0, paths.length >> 1), sorted.slice(paths.length >> 1)];
    return union(
      halves.flatMap((half) => unite(half, axis === 'x' ? 'y' : 'x')),
      FillRule.NonZero,
    );
  };
  return subtractPaths(pathsOf([shape]), unite(pathsOf(rings.map(shapeOf)), 'x'));
}

/** Moves every side outwards, and keeps the corners sharp. */
export const offset = (shapes: readonly Shape[], by: number): Shape[] =>
  subtractPaths(
    inflatePaths(pathsOf(shapes), by / OUTLINES.grid, JoinType.Miter, EndType.Polygon, OUTLINES.miterLimit),
    [],
  );

export const shapeOf = (outline: Point[]): Shape => ({ outline, holes: [] });
