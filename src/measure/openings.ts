import { cached } from '../cached.js';
import type { Measured } from '../calibration/types.js';
import { Axis } from '../geometry/axis.js';
import { sum } from '../geometry/numbers.js';
import { distance, midpoint, type Point } from '../geometry/point.js';
import { sidesOf } from '../geometry/polygon-with-holes.js';
import { measuredOf, OPENING_KINDS, sigmasAt, type Opening, type OpeningKind, type Shape } from './shape.js';
import type { Surface } from './surface.js';
import { addSummands, toSummand, weighted, type Summand } from './total.js';

// An area's doors and windows, and what is left of its perimeter and its walls without them.

/**
 * In metres, since a plan shows no heights. Judged: doors are 1.98 m high in Britain, 2.03 m in North America and up to
 * 2.1 m in most other places. Windows run from 0.5 m in a bathroom to the height of a door.
 */
export const ASSUMED_HEIGHTS: Record<OpeningKind, Measured> = {
  door: { value: 2.05, margin: 0.2 },
  window: { value: 1.3, margin: 0.8 },
};

/**
 * What one wrong or missing opening changes, in metres of skirting and square metres of wall. On real plans, about one
 * room in five that gets a door has such a fault; see docs/net-quantities.md.
 */
const ONE_FAULT = { length: 0.9, area: 2 };

/** An opening belongs to a side only if the sine of their angle is below this. */
const MAX_SINE = 0.7;
/** By this share of its width, an opening's middle may lie beyond the end of its side, as it does at a slight bend. */
const OVERHANG = 0.25;

/** An opening with its ends on the outline as that is now. */
export interface PlacedOpening {
  opening: Opening;
  ends: [Point, Point];
}

/** On the nearest side that it stands abreast of, so that it follows a side that is moved. */
function placed(opening: Opening, sides: readonly [Point, Point][]): PlacedOpening[] {
  const { from, to } = opening;
  const [middle, { direction }] = [midpoint(from, to), Axis.through(from, to)];
  let [best, least]: [Axis | undefined, number] = [undefined, Infinity];
  for (const side of sides) {
    const axis = Axis.through(...side);
    const [along, across] = axis.toLocal(middle);
    const beyond = Math.max(0, -along, along - distance(...side));
    const isAbreast = axis.sineTo(direction) < MAX_SINE && beyond <= OVERHANG * distance(from, to);
    if (isAbreast && Math.hypot(beyond, across) < least) [best, least] = [axis, Math.hypot(beyond, across)];
  }
  return best ? [{ opening, ends: [best.toPicture(best.along(from)), best.toPicture(best.along(to))] }] : [];
}

/** Those of an area's openings that count. One whose wall is gone counts again once that is back. */
export const openingsOf = cached(({ type, points, openings }: Shape): PlacedOpening[] => {
  if (type !== 'area' || points.length < 3 || !openings) return [];
  const sides = sidesOf(points);
  return openings.flatMap((opening) => placed(opening, sides));
});

export const openingsOfKind = (shape: Shape, kind: OpeningKind): Opening[] =>
  openingsOf(shape)
    .map(({ opening }) => opening)
    .filter((opening) => opening.kind === kind);

/** Whether it has openings that were found automatically, and that nobody has checked. */
export const hasUnchecked = (shape: Shape): boolean => openingsOf(shape).some(({ opening }) => opening.found);

export const widthOf = ({ from, to, accuracy }: Opening, surface: Surface): Summand =>
  toSummand(
    {
      type: 'length',
      points: [from, to],
      accuracies: accuracy === undefined ? undefined : [accuracy, accuracy],
    },
    surface,
  );

export const heightOf = ({ kind, height }: Opening): Measured =>
  height ? measuredOf(height) : ASSUMED_HEIGHTS[kind];

function outlineOf(shape: Shape, surface: Surface): Summand {
  const around = [...shape.points.keys(), 0];
  const points = around.map((index) => shape.points[index]);
  return toSummand(
    { type: 'length', points, accuracies: sigmasAt(shape, around), doubtful: shape.doubtful },
    surface,
  );
}

const netFigure = (shape: Shape, kind: keyof typeof ONE_FAULT, { value, margin }: Measured): Measured => ({
  value: Math.max(0, value),
  margin: Math.hypot(margin, hasUnchecked(shape) ? ONE_FAULT[kind] : 0),
});

export function perimeterLessDoors(shape: Shape, surface: Surface): Measured {
  const doors = openingsOfKind(shape, 'door').map((door) => weighted(widthOf(door, surface), -1));
  return netFigure(shape, 'length', addSummands([outlineOf(shape, surface), ...doors]));
}

/** No opening is higher than its wall. The heights of one kind are mostly the same, and so is their error. */
export function wallAreaLessOpenings(shape: Shape, surface: Surface, height: Measured): Measured {
  const outline = outlineOf(shape, surface);
  const kinds = OPENING_KINDS.map((kind) =>
    openingsOfKind(shape, kind).map((opening) => ({
      width: widthOf(opening, surface),
      ...heightOf(opening),
    })),
  );
  const holes = kinds.flat().map(({ width, value }) => weighted(width, -Math.min(value, height.value)));
  const { value, margin } = addSummands([weighted(outline, height.value), ...holes]);
  const ofHeights = kinds.map((openings) => sum(openings.map((one) => one.width.value * one.margin)));
  return netFigure(shape, 'area', {
    value,
    margin: Math.hypot(margin, outline.value * height.margin, ...ofHeights),
  });
}
