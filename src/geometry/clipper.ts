import {
  area,
  booleanOpWithPolyTree,
  FillRule,
  PolyTree64,
  type ClipType,
  type Paths64,
  type PolyPath64,
} from 'clipper2-ts';

// Clipper works in whole numbers, which makes it safe with sides that coincide. It may return a ring with a thin spike
// in either direction, so nothing here depends on the direction of its results.

/** Ground on a grid of whole numbers. Each polygon is an outline followed by its holes, and no two rings cross. */
export type Polygons = Paths64[];

/**
 * Keeps only the ends of each level stretch, which encloses the same ground. Clipper may loop for ever where such a
 * stretch doubles back, and throws on a ring that is one point.
 */
const withoutLevelSpikes = (paths: Paths64): Paths64 =>
  paths
    .map((path) => path.filter(({ y }, i) => y !== path.at(i - 1)!.y || y !== path[(i + 1) % path.length].y))
    .filter(({ length }) => length > 2);

const childrenOf = (node: PolyPath64): PolyPath64[] =>
  Array.from({ length: node.count }, (_, i) => node.child(i));

const polygonsIn = (parent: PolyPath64): Polygons =>
  childrenOf(parent).flatMap((outline) => [
    [outline, ...childrenOf(outline)].map(({ polygon }) => polygon!),
    ...childrenOf(outline).flatMap(polygonsIn),
  ]);

export function clip(type: ClipType, subject: Paths64, other: Paths64, rule = FillRule.EvenOdd): Polygons {
  const tree = new PolyTree64();
  booleanOpWithPolyTree(type, withoutLevelSpikes(subject), withoutLevelSpikes(other), tree, rule);
  return polygonsIn(tree);
}

/** Every outline one way round and every hole the other, as Clipper's offsets and its non-zero rule need them. */
export const orientedPaths = (polygons: Polygons): Paths64 =>
  polygons.flatMap((polygon) => polygon.map((path, i) => (area(path) > 0 === !i ? path : path.toReversed())));
