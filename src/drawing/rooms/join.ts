import { offset, subtract } from './clipping.js';
import {
  areaOf,
  common,
  cosine,
  offsetAt,
  pointAt,
  scaledShape,
  sidesOf,
  signedArea,
  sizeOf,
  spanOn,
  type Axis,
  type Shape,
} from './geometry.js';
import { areParallel } from './lines.js';
import { simplify } from './outline.js';
import { JOINS, OUTLINES, WALLS } from './tuning.js';
import type { Room } from './types.js';

/** With the floor at positive `across` of each. */
const sidesAround = ({ outline, holes }: Shape): Axis[] =>
  [outline, ...holes].flatMap((ring, i) => sidesOf(signedArea(ring) > 0 === !i ? ring : ring.toReversed()));

/** The strip between two sides that face each other across a wall. */
function stripBetween(side: Axis, other: Axis): Shape[] {
  if (!areParallel(side, other) || cosine(side, other) > 0) return [];
  const [from, to] = common([0, side.length], spanOn(side, other));
  const gaps = [from, to].map((t) => offsetAt(side, other, t));
  if (sizeOf([from, to]) < JOINS.shortest || gaps.some((gap) => gap > OUTLINES.step || gap < -WALLS.thickest))
    return [];
  return [
    {
      outline: [
        pointAt(side, from),
        pointAt(side, to),
        pointAt(side, to, gaps[1]),
        pointAt(side, from, gaps[0]),
      ],
      holes: [],
    },
  ];
}

/** Two rooms and the wall between them as one, or nothing where they are not neighbours. */
export function joinRooms(a: Room, b: Room, metersPerPixel: number): Room | undefined {
  const shapes = [a, b].map((room) => scaledShape(room, metersPerPixel));
  const [sides, others] = shapes.map(sidesAround);
  const strips = sides.flatMap((side) => others.flatMap((other) => stripBetween(side, other)));
  if (!strips.length && subtract(shapes, []).length > 1) return undefined;
  const parts = offset(offset([...shapes, ...strips], JOINS.seam), -JOINS.seam).filter(
    (part) => areaOf(part) > OUTLINES.speck,
  );
  if (parts.length !== 1) return undefined;
  const [outline, ...holes] = [parts[0].outline, ...parts[0].holes].map((ring) => simplify(ring, JOINS.seam));
  const name = [...new Set([a.name, b.name])].filter(Boolean).join(' + ');
  // Each part's printed area and open side were about that part alone.
  const doubt = [a.doubt, b.doubt].find((one) => one === 'ambiguous');
  return {
    ...scaledShape({ outline, holes }, 1 / metersPerPixel),
    sigma: Math.max(a.sigma, b.sigma),
    ...(name && { name }),
    ...(doubt && { doubt }),
  };
}
