import Flatbush from 'flatbush';
import { winding } from '../../geometry/polygon.js';
import { boundsOf, type Box } from '../../geometry/box.js';
import type { Point } from '../../geometry/point.js';

/** A segment as a frame of coordinates: along it from its origin, and across it. */
export interface Axis {
  origin: Point;
  /** A unit vector. */
  direction: Point;
  length: number;
}

export type Span = [from: number, to: number];

/** Open rings. The outline has a positive area, so that its inside lies at positive `across` of each side. */
export interface Shape {
  outline: Point[];
  holes: Point[][];
}

export const distance = (a: Point, b: Point): number => Math.sqrt((b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2);
export const scaled = ([x, y]: Point, factor: number): Point => [x * factor, y * factor];

export function axisOf(from: Point, to: Point): Axis {
  const length = distance(from, to);
  const direction: Point = length ? [(to[0] - from[0]) / length, (to[1] - from[1]) / length] : [1, 0];
  return { origin: from, direction, length };
}

export const along = ({ origin, direction }: Axis, point: Point): number =>
  (point[0] - origin[0]) * direction[0] + (point[1] - origin[1]) * direction[1];

export const across = ({ origin, direction }: Axis, point: Point): number =>
  (point[1] - origin[1]) * direction[0] - (point[0] - origin[0]) * direction[1];

export const pointAt = ({ origin, direction }: Axis, t: number, offset = 0): Point => [
  origin[0] + t * direction[0] - offset * direction[1],
  origin[1] + t * direction[1] + offset * direction[0],
];

export const endOf = (axis: Axis): Point => pointAt(axis, axis.length);
export const middleOf = (axis: Axis): Point => pointAt(axis, axis.length / 2);

/** The sine of the angle from one to the other. */
export const sine = ({ direction: a }: Axis, { direction: b }: Axis): number => a[0] * b[1] - a[1] * b[0];
export const cosine = ({ direction: a }: Axis, { direction: b }: Axis): number => a[0] * b[0] + a[1] * b[1];

/** How far along `axis` the line through `other` crosses it. */
export const crossing = (axis: Axis, other: Axis): number => across(other, axis.origin) / sine(axis, other);

/** How far across `axis`, at `t` along it, the line through `other` lies. */
export const offsetAt = (axis: Axis, other: Axis, t: number): number =>
  across(axis, other.origin) + ((t - along(axis, other.origin)) * sine(axis, other)) / cosine(axis, other);

/** The projection of `other` on `axis`. */
export function spanOn(axis: Axis, other: Axis): Span {
  const from = along(axis, other.origin);
  const to = from + other.length * cosine(axis, other);
  return from < to ? [from, to] : [to, from];
}

export const common = (a: Span, b: Span): Span => [Math.max(a[0], b[0]), Math.min(a[1], b[1])];
export const sizeOf = ([from, to]: Span): number => to - from;

/** The parts of a span that none of the others covers. */
export function uncovered([from, to]: Span, others: readonly Span[]): Span[] {
  const parts: Span[] = [];
  let reached = from;
  for (const [start, end] of others.toSorted((a, b) => a[0] - b[0])) {
    if (start >= to) break;
    if (start > reached) parts.push([reached, start]);
    reached = Math.max(reached, end);
  }
  return reached < to ? [...parts, [reached, to]] : parts;
}

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const coveredLength = (span: Span, others: readonly Span[]): number =>
  sizeOf(span) - sum(uncovered(span, others).map(sizeOf));

export function distanceTo(axis: Axis, point: Point): number {
  return distance(point, pointAt(axis, Math.max(0, Math.min(axis.length, along(axis, point)))));
}

export const sidesOf = (ring: readonly Point[]): Axis[] =>
  ring.map((from, i) => axisOf(from, ring[(i + 1) % ring.length]));

export const signedArea = (ring: readonly Point[]): number =>
  sum(ring.map(([x, y], i) => ring.at(i - 1)![0] * y - x * ring.at(i - 1)![1])) / 2;

export const areaOf = ({ outline, holes }: Shape): number =>
  Math.abs(signedArea(outline)) - sum(holes.map((hole) => Math.abs(signedArea(hole))));

export const holds = ({ outline, holes }: Shape, point: Point): boolean =>
  winding(outline, point) !== 0 && holes.every((hole) => !winding(hole, point));

export const scaledShape = ({ outline, holes }: Shape, factor: number): Shape => ({
  outline: outline.map((point) => scaled(point, factor)),
  holes: holes.map((hole) => hole.map((point) => scaled(point, factor))),
});

export function boxAround(points: readonly Point[], margin = 0): Box {
  const [left, top, right, bottom] = boundsOf(points);
  return [left - margin, top - margin, right + margin, bottom + margin];
}

export const boxOf = (axis: Axis, margin = 0): Box => boxAround([axis.origin, endOf(axis)], margin);

/** Finds items by their boxes. */
export class BoxIndex<Item> {
  private readonly tree?: Flatbush;

  constructor(
    readonly items: readonly Item[],
    boxOfItem: (item: Item) => Box,
  ) {
    if (!items.length) return;
    this.tree = new Flatbush(items.length);
    for (const item of items) this.tree.add(...boxOfItem(item));
    this.tree.finish();
  }

  search(box: Box): Item[] {
    return this.tree?.search(...box).map((index) => this.items[index]) ?? [];
  }
}
