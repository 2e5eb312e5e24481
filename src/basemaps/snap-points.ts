import { fromWorld } from '../geodesy/mercator.js';
import type { Point } from '../geometry/point.js';
import { cornersOf } from './snap/corners.js';
import { junctionsOf } from './snap/junctions.js';
import { levelOf, roleOf } from './snap/layers.js';
import { linesOf } from './snap/tiled-lines.js';
import type { RenderedFeature, SnapPoint } from './types.js';

/** The corners of buildings and the junctions of roads among features of a vector basemap. */
export function snapPointsOf(features: readonly RenderedFeature[]): SnapPoint[] {
  const withRole = (role: string): RenderedFeature[] =>
    features.filter((feature) => roleOf(feature) === role);
  const corners = withRole('building').flatMap(linesOf).flatMap(cornersOf);
  const roads = withRole('road').flatMap((feature) =>
    linesOf(feature).map((line) => ({ ...line, level: levelOf(feature) })),
  );
  // A style draws one feature in several layers, such as a road and its casing.
  const junctions = junctionsOf(
    distinct(roads, ({ points, level, tile }) => JSON.stringify([points, level, tile])),
  );
  const as = (kind: SnapPoint['kind'], points: Point[]): SnapPoint[] =>
    points.map((point) => ({ lngLat: fromWorld(point), kind }));
  return [...as('building', distinct(corners, String)), ...as('junction', junctions)];
}

const distinct = <Item>(items: Item[], keyOf: (item: Item) => string): Item[] => [
  ...new Map(items.map((item) => [keyOf(item), item])).values(),
];
